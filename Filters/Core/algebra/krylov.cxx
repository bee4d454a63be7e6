#include "algebra/krylov.h"

#include <Eigen/Jacobi>

namespace subdiv {
namespace {

constexpr Index values_per_range = 8192;

} // namespace

double dot(const Vector& left, const Vector& right, Context& context)
{
  Vector parts = Vector::Zero(left.size() / values_per_range + 1);
  context.for_ranges(size_of(left), values_per_range, [&](Index begin, Index end, int) {
    parts[begin / values_per_range] = left.segment(begin, end - begin).dot(right.segment(begin, end - begin));
  });
  return parts.sum();
}

void combine(double keep, Vector& target, double factor, const Vector& other, Context& context)
{
  context.for_ranges(size_of(target), values_per_range, [&](Index begin, Index end, int) {
    target.segment(begin, end - begin) =
        keep * target.segment(begin, end - begin) + factor * other.segment(begin, end - begin);
  });
}

Convergence conjugate_gradients(const Iteration& iteration, Vector residual, double norm, Vector& solution,
                                Context& context)
{
  const auto inner = [&](const Vector& left, const Vector& right) {
    return iteration.distribution.total(dot(left, right, context));
  };
  Vector product, preconditioned, direction;
  Convergence state;
  double step = 0, error = 1, first_residual = 0;
  for (;; ++state.iterations) {
    iteration.inverse(residual, preconditioned);
    const double last_error = std::exchange(error, inner(residual, preconditioned));
    state.residual = std::sqrt(std::abs(error)) / norm;
    // Among dependent functions, rounding leaves a residual that no step removes, and that long steps would magnify.
    const bool may_stall = state.residual < iteration.stalled_tolerance;
    if (!(state.residual > iteration.tolerance) || state.iterations == iteration.most_iterations ||
        (may_stall && state.iterations > 0 && error > last_error / 2))
      return state;
    first_residual = std::max(first_residual, state.residual);
    context.progress(std::log(state.residual / first_residual) / std::log(iteration.tolerance / first_residual));

    // Polak and Ribiere's form of the update puts up with the rounding of a single-precision preconditioner.
    if (state.iterations == 0)
      direction.swap(preconditioned);
    else
      combine(-step * inner(preconditioned, product) / last_error, direction, 1, preconditioned, context);
    iteration.matrix(direction, product);
    step = error / inner(direction, product);
    if (may_stall && !(step > 0 && step < 1e3))
      return state;
    combine(1, solution, step, direction, context);
    combine(1, residual, -step, product, context);
  }
}

Convergence gmres(const Iteration& iteration, const Vector& load, int fields, Vector& solution, Context& context)
{
  constexpr int restart = 30;
  // The preconditioner is linear to single precision only, so each cycle starts from the true residual.
  constexpr double gain_per_cycle = 1e-5;
  const Eigen::Index field_size = load.size() / fields;
  const auto by_field = [&](const Vector& vector) { return Matrix::Map(vector.data(), fields, field_size); };
  Vector product, next;
  for (Convergence state{0, HUGE_VAL};;) {
    iteration.matrix(solution, product);
    iteration.inverse(load - product, next);
    Vector weights = by_field(solution).rowwise().squaredNorm() + by_field(next).rowwise().squaredNorm();
    iteration.distribution.sum(weights.data(), fields);
    weights = (weights.array() + 1e-12 * weights.maxCoeff()).inverse();
    const auto inner = [&](const Vector& left, const Vector& right) {
      return iteration.distribution.total(weights.dot(by_field(left).cwiseProduct(by_field(right)).rowwise().sum()));
    };
    double length = std::sqrt(inner(next, next));
    const double last = std::exchange(state.residual, length);
    if (!(length > iteration.tolerance && length < last) || state.iterations >= iteration.most_iterations)
      return state;
    context.progress(std::log(length) / std::log(iteration.tolerance));

    // The Hessenberg matrix and the right-hand side beside it, made triangular as they grow.
    Matrix triangle = Matrix::Zero(restart + 1, restart + 1);
    auto goal = triangle.col(restart);
    goal[0] = length;
    std::vector<Vector> basis;
    std::vector<Eigen::JacobiRotation<double>> rotations;
    const double enough = std::max(gain_per_cycle * length, iteration.tolerance / 2);
    for (int step = 0; step < restart && std::abs(goal[step]) > enough; ++step, ++state.iterations) {
      iteration.matrix(basis.emplace_back(next / length), product);
      iteration.inverse(product, next);
      auto column = triangle.col(step);
      for (int earlier = 0; earlier <= step; ++earlier)
        combine(1, next, -(column[earlier] = inner(next, basis[earlier])), basis[earlier], context);
      column[step + 1] = length = std::sqrt(inner(next, next));
      for (int earlier = 0; earlier < step; ++earlier)
        column.applyOnTheLeft(earlier, earlier + 1, rotations[earlier].adjoint());
      rotations.emplace_back().makeGivens(column[step], column[step + 1]);
      triangle.applyOnTheLeft(step, step + 1, rotations.back().adjoint());
    }
    for (Index step = size_of(basis) - 1; step >= 0; --step) {
      const double weight = goal[step] / triangle(step, step);
      goal.head(step) -= weight * triangle.col(step).head(step);
      combine(1, solution, weight, basis[step], context);
    }
  }
}

Convergence refine_solution(const Iteration& iteration, const Vector& load, const Vector& scales, Vector& solution)
{
  solution.setZero(load.size());
  Vector residual = load, change;
  for (Convergence state;; ++state.iterations) {
    iteration.inverse(residual, change);
    solution += change;
    // Measured against the residual, a change among dependent functions counts for nothing.
    state.residual =
        std::sqrt(change.cwiseProduct(residual).cwiseAbs().sum() / scales.cwiseProduct(solution.cwiseAbs2()).mean());
    if (!(state.residual > iteration.tolerance) || state.iterations == 5)
      return state;
    iteration.matrix(solution, residual);
    residual = load - residual;
  }
}

} // namespace subdiv
