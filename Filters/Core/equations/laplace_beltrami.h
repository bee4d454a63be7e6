#pragma once

#include "equations/problem.h"
#include "equations/solution.h"

namespace subdiv {

/// Solves `problem` on the limit surface of `mesh` by Galerkin's method.
/// A part that nothing holds in place gets the solution of zero mean, or of the exact solution's mean.
/// Throws InputError, LimitError or SolverError.
Solution solve(const ControlMesh& mesh, const Problem& problem, const Discretisation& discretisation, Context& context);

/// The same in a given space, which covers the model's domain.
Solution solve_in(std::shared_ptr<const Model> model, std::shared_ptr<const Space> space,
                  const Discretisation& discretisation, Context& context);

} // namespace subdiv
