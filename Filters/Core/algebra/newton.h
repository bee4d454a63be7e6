#pragma once

#include "base/errors.h"
#include "base/types.h"

#include <functional>
#include <vector>

namespace subdiv {

/// residual(state) = 0, where a state holds fields of equal size, one after another.
struct NonlinearSystem
{
  int fields = 1;
  /// Throws InputError, or gives values that are not finite, where the state is out of its range.
  std::function<Vector(const Vector& state)> residual;
  /// Prepares solve() for the tangent at a state.
  std::function<void(const Vector& state)> linearise;
  std::function<Vector(const Vector& load)> solve;
  /// Optional: a linear map to the values that a state stands for, by which steps are then measured.
  std::function<Vector(const Vector& state)> observed = {};
};

struct NewtonOptions
{
  /// For the last step, relative to the size of each field.
  double tolerance = 1e-10;
  int most_iterations = 60;
  /// Empty, or the least size of each field, for a state that is itself a change.
  Vector sizes = {};
};

/// Its message is a clause that says how the iteration ended.
struct NewtonFailure : SolverError
{
  NewtonFailure(const std::string& clause, int worst_field) : SolverError(clause), field(worst_field) {}
  int field; ///< the one that was furthest from converging
};

/// Replaces a first guess by the solution, and returns the relative size of the step from each tangent.
///
/// A step is halved until the next one, with the same tangent, would be shorter (Deuflhard's natural monotonicity
/// test). Unlike the norm of the residual, that does not depend on how penalties or units scale the equations.
/// Throws NewtonFailure, and what the system throws at the first guess or in linearise().
std::vector<double> newton(const NonlinearSystem& system, Vector& state, const NewtonOptions& options = {});

/// The largest magnitude in each of the `fields` equal parts of `vector`; infinity where one is NaN.
Vector field_sizes(const Vector& vector, int fields);

} // namespace subdiv
