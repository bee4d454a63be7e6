#pragma once

#include "Distributed/hypre_system.h"
#include "Distributed/v_cycle.h"

namespace subdiv::distributed {

/// What LinearSolver is on one rank: hypre's conjugate gradients, preconditioned by a V-cycle, to the same tolerance.
class TeamSolver
{
public:
  /// See VCycle. Keeps references to `matrix` and `overlap`.
  TeamSolver(const Operator& matrix, const SplineBasis& basis, const Overlap& overlap,
             const std::vector<int>& solver_of_face, Context& context);

  /// `load` is this rank's part. `solution` is a first guess, or empty.
  /// Throws NotDistributable rather than return a solution that has not converged.
  Convergence solve(const Vector& load, Vector& solution, Context& context);

private:
  const Operator& matrix_;
  const Overlap& overlap_;
  VCycle cycle_;
  HypreSystem system_;
};

} // namespace subdiv::distributed
