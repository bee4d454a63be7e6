#include "algebra/linear_solver.h"

namespace subdiv {
namespace {

/// Makes a semi-definite matrix safe to factorise. The iteration around the factor takes it out again.
constexpr double raise_if_dependent = 1e-10;
constexpr int most_iterations = 100;

constexpr Index values_per_range = 65536;

double dot(const Vector& left, const Vector& right, Context& context)
{
  Vector parts = Vector::Zero(left.size() / values_per_range + 1);
  context.for_ranges(size_of(left), values_per_range, [&](Index begin, Index end, int) {
    parts[begin / values_per_range] = left.segment(begin, end - begin).dot(right.segment(begin, end - begin));
  });
  return parts.sum();
}

/// target = keep * target + factor * other
void combine(double keep, Vector& target, double factor, const Vector& other, Context& context)
{
  context.for_ranges(size_of(target), values_per_range, [&](Index begin, Index end, int) {
    target.segment(begin, end - begin) =
        keep * target.segment(begin, end - begin) + factor * other.segment(begin, end - begin);
  });
}

} // namespace

LinearSolver::LinearSolver(const Operator& matrix, const Space& space, Solver choice, bool definite, Context& context)
    : matrix_(matrix), space_(space), choice_(choice), typical_diagonal_(matrix.typical_diagonal())
{
  const bool has_levels = space.splines() != nullptr && Multigrid::suits(*space.splines());
  if (choice == Solver::multigrid && !(definite && has_levels))
    context.note(definite ? "Solved directly: the problem is too small for multigrid, or has no coarser level."
                          : "Solved directly: multigrid cannot treat a negative Reaction.");
  if (!definite) {
    lu_.emplace(matrix.raised(space.may_be_dependent() ? raise_if_dependent : 0, context), context);
  } else if (choice == Solver::direct || !has_levels) {
    factorise(context);
  } else {
    try {
      multigrid_.emplace(matrix, *space.splines(), context);
    } catch (const NotDefinite&) {
      give_up_multigrid(context);
    }
  }
}

void LinearSolver::factorise(Context& context)
{
  if (!space_.may_be_dependent()) {
    try {
      cholesky_.emplace(matrix_.raised(0, context), context);
      return;
    } catch (const NotDefinite&) {
      // Functions that reach only a little way into a trimmed domain can be dependent on any level.
    }
  }
  cholesky_.emplace(matrix_.raised(raise_if_dependent, context), context);
}

void LinearSolver::give_up_multigrid(Context& context)
{
  if (choice_ == Solver::multigrid)
    throw SolverError("Multigrid did not converge. Set Solver to Automatic or Direct.");
  context.note("Multigrid did not converge, so the system was solved directly.");
  multigrid_.reset();
  factorise(context);
}

Convergence LinearSolver::solve(const Vector& load, Vector& solution, Context& context)
{
  if (!load.allFinite())
    throw SolverError("The right-hand side overflows. Scale the source and the boundary values down.");
  if (load.isZero(0)) {
    solution.setZero(load.size());
    return {};
  }
  Convergence result = lu_ ? refine_iteratively(load, solution, context) : conjugate_gradients(load, solution, context);
  if (!(result.residual <= tolerance) && multigrid_) {
    give_up_multigrid(context);
    solution.resize(0);
    result = conjugate_gradients(load, solution, context);
  }
  // With a factor, what is left is rounding, which a badly conditioned matrix magnifies.
  constexpr double rounding_tolerance = 1e-6;
  if (!(result.residual <= rounding_tolerance) || !solution.allFinite())
    throw NotDefinite();
  return result;
}

void LinearSolver::precondition(const Vector& residual, Vector& result, bool first_guess, Context& context) const
{
  if (multigrid_)
    return multigrid_->solve(residual, result, first_guess, context);
  result = residual;
  cholesky_->solve(result);
}

Convergence LinearSolver::conjugate_gradients(const Vector& load, Vector& solution, Context& context) const
{
  if (solution.isZero(0))
    precondition(load, solution, true, context);
  Vector product, preconditioned, direction(load.size()), residual(load.size());
  multiply(matrix_.interior, solution, product, context);
  // A penalty's share of the energy says nothing of the solution's size; a constant has no other.
  const double energy =
      std::abs(dot(solution, product, context)) + typical_diagonal_ * dot(solution, solution, context) / matrix_.size();
  context.for_ranges(size_of(load), values_per_range, [&](Index begin, Index end, int) {
    residual.segment(begin, end - begin) = load.segment(begin, end - begin) - product.segment(begin, end - begin);
    direction.segment(begin, end - begin).setZero();
  });
  matrix_.boundary.add_product(solution, -1, residual);

  Convergence state;
  double step = 0, error = 1, first_residual = 0;
  for (;; ++state.iterations) {
    precondition(residual, preconditioned, false, context);
    const double last_error = std::exchange(error, dot(residual, preconditioned, context));
    state.residual = std::sqrt(std::abs(error) / energy);
    if (!(state.residual > tolerance) || state.iterations == most_iterations)
      return state;
    first_residual = std::max(first_residual, state.residual);
    context.progress(std::log(state.residual / first_residual) / std::log(tolerance / first_residual));

    // Polak and Ribiere's form of the update puts up with the rounding of a single-precision preconditioner.
    combine(-step * dot(preconditioned, product, context) / last_error, direction, 1, preconditioned, context);
    matrix_.apply(direction, product, context);
    step = error / dot(direction, product, context);
    combine(1, solution, step, direction, context);
    combine(1, residual, -step, product, context);
  }
}

Convergence LinearSolver::refine_iteratively(const Vector& load, Vector& solution, Context& context) const
{
  solution.setZero(load.size());
  Vector change = load, product;
  Convergence state;
  for (; state.iterations < 5; ++state.iterations) {
    const Vector residual = change;
    lu_->solve(change);
    solution += change;
    // Measured against the residual, a change among dependent functions counts for nothing.
    state.residual =
        std::sqrt(std::abs(change.dot(residual)) * matrix_.size() / (typical_diagonal_ * solution.squaredNorm()));
    if (state.residual <= tolerance)
      break;
    matrix_.apply(solution, product, context);
    change = load - product;
  }
  return state;
}

} // namespace subdiv
