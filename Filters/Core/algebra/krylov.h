#pragma once

#include "algebra/distribution.h"
#include "base/context.h"

namespace subdiv {

struct Convergence
{
  int iterations = 0;
  /// The estimated error of the solution, relative to its size. For a definite matrix it is in the energy norm, leaves
  /// out a constant offset, and includes what rounding in the matrix may cause.
  double residual = 0;
};

/// result = matrix * vector
using LinearMap = std::function<void(const Vector& vector, Vector& result)>;

/// What an iteration works with. `matrix` maps a solution to a load, and `inverse`, roughly, a load to a solution.
struct Iteration
{
  LinearMap matrix, inverse;
  const Distribution& distribution;
  double tolerance;
  int most_iterations;
  /// Below this, conjugate gradients also stop when they no longer gain.
  double stalled_tolerance = 0;
};

/// Improves `solution`, whose residual is given, until its error in the energy norm is `norm` times the tolerance.
Convergence conjugate_gradients(const Iteration& iteration, Vector residual, double norm, Vector& solution,
                                Context& context);

/// Restarted GMRES, preconditioned from the left. Each of the `fields` converges relative to its own size.
Convergence gmres(const Iteration& iteration, const Vector& load, int fields, Vector& solution, Context& context);

/// Iterative refinement, for an inverse that is all but exact. `scales` has the size of each row's entries.
Convergence refine_solution(const Iteration& iteration, const Vector& load, const Vector& scales, Vector& solution);

/// The same result on any number of threads.
double dot(const Vector& left, const Vector& right, Context& context);
/// target = keep * target + factor * other
void combine(double keep, Vector& target, double factor, const Vector& other, Context& context);

} // namespace subdiv
