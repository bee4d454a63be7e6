#include "algebra/newton.h"

#include <algorithm>
#include <optional>

namespace subdiv {
namespace {

/// Measures steps against the size of each field.
class StepGauge
{
public:
  StepGauge(const NonlinearSystem& system, const Vector& guess, const Vector& least_sizes)
      : system_(system), least_(least_sizes.size() > 0 ? least_sizes : Vector(Vector::Zero(system.fields))),
        first_(sizes_of(guess).maxCoeff())
  {
  }

  Vector observed(const Vector& state) const { return system_.observed ? system_.observed(state) : state; }
  Vector sizes_of(const Vector& state) const { return field_sizes(observed(state), system_.fields); }

  Vector by_field(const Vector& step, const Vector& state) const
  {
    const Vector sizes = sizes_at(step, state);
    // A field that vanishes at the solution is left with the rounding errors of the others.
    const double least = std::max(1e-6 * std::max(sizes.maxCoeff(), first_), 1e-300);
    return sizes_of(step).cwiseQuotient(sizes.cwiseMax(least));
  }
  double relative(const Vector& step, const Vector& state) const { return by_field(step, state).maxCoeff(); }
  bool may_be_rounding(const Vector& step, const Vector& state) const
  {
    return sizes_of(step).maxCoeff() <= 1e-6 * sizes_at(step, state).maxCoeff();
  }
  NewtonFailure failure(const std::string& clause, const Vector& step, const Vector& state) const
  {
    int field = 0;
    (step.allFinite() ? by_field(step, state) : sizes_of(step)).maxCoeff(&field);
    return {clause, field};
  }

private:
  Vector sizes_at(const Vector& step, const Vector& state) const
  {
    return sizes_of(state).cwiseMax(sizes_of(state + step)).cwiseMax(least_);
  }

  const NonlinearSystem& system_;
  Vector least_;
  double first_;
};

/// Nothing if the state is out of the system's range, and then `cause` may say why.
std::optional<Vector> residual_in_range(const NonlinearSystem& system, const Vector& state, std::string& cause)
{
  try {
    if (Vector residual = system.residual(state); residual.allFinite())
      return residual;
  } catch (const InputError& error) {
    cause = error.what();
  }
  return std::nullopt;
}

} // namespace

Vector field_sizes(const Vector& vector, int fields)
{
  const Eigen::Index size = vector.size() / fields;
  Vector sizes(fields);
  for (int field = 0; field < fields; ++field) {
    const auto part = vector.segment(field * size, size);
    sizes[field] = part.allFinite() ? part.cwiseAbs().maxCoeff() : HUGE_VAL;
  }
  return sizes;
}

std::vector<double> newton(const NonlinearSystem& system, Vector& state, const NewtonOptions& options)
{
  constexpr double contraction_to_keep_tangent = 1e-4;
  const StepGauge gauge(system, state, options.sizes);
  Vector residual = system.residual(state), step;
  if (!residual.allFinite())
    throw gauge.failure("the equations are not finite at the first guess", residual, state);

  std::vector<double> sizes;
  bool keep_tangent = false;
  for (int iteration = 0; iteration < options.most_iterations; ++iteration) {
    if (!keep_tangent) {
      system.linearise(state);
      step = -system.solve(residual);
      if (!step.allFinite())
        throw gauge.failure("its step is not finite", step, state);
      sizes.push_back(gauge.relative(step, state));
    }
    if (gauge.relative(step, state) <= options.tolerance) {
      state += step;
      return sizes;
    }

    // A tangent that is singular at the state gives a step that is too long by as much as rounding allows.
    const double length = step.cwiseAbs().maxCoeff() / state.cwiseAbs().maxCoeff();
    const double least_damping = 1e-10 / std::clamp(length, 1.0, 1e10);
    std::string cause;
    for (double damping = 1;; damping /= 2) {
      if (damping < least_damping)
        throw gauge.failure(cause.empty() ? "no step brings it nearer to a solution"
                                          : "every step leaves the range of the equations (" + cause + ")",
                            step, state);
      std::optional<Vector> trial = residual_in_range(system, state + damping * step, cause);
      if (!trial)
        continue;
      Vector next = -system.solve(*trial);
      const double contraction = gauge.observed(next).stableNorm() / gauge.observed(step).stableNorm();
      if (contraction <= 1 - std::max(damping / 4, 1e-12)) {
        state += damping * step;
        residual = std::move(*trial);
        step = std::move(next);
        keep_tangent = damping == 1 && contraction <= contraction_to_keep_tangent;
        break;
      }
      if (damping == 1 && gauge.may_be_rounding(step, state) && gauge.may_be_rounding(next, state))
        return sizes;
    }
  }
  throw gauge.failure(text("it has not converged after ", options.most_iterations, " iterations"), step, state);
}

} // namespace subdiv
