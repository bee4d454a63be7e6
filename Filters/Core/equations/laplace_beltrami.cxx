#include "equations/laplace_beltrami.h"

#include "base/stopwatch.h"
#include "equations/adaptive.h"
#include "equations/constrained_solver.h"
#include "equations/floating_parts.h"
#include "equations/fluxes.h"
#include "equations/jumps.h"
#include "equations/resonance.h"
#include "equations/spaces.h"
#include "space/sparsity.h"

namespace subdiv {

Solution solve_in(std::shared_ptr<const Model> model, std::shared_ptr<const Space> space,
                  const Discretisation& discretisation, Context& context)
{
  Solution solution;
  Stopwatch watch;
  const auto pattern = sparsity_of(*space, context);
  solution.setup_seconds = watch.lap();

  context.stage("Assembling", 0.1, 0.35);
  Equations equations = assemble_equations(*model, *space, pattern, discretisation, 0, context);
  solution.assembly_seconds = watch.lap();

  context.stage("Solving", 0.35, 0.7);
  const Integration integration{quadrature_of(discretisation)};
  FloatingParts floating(*model, *space, equations, context);
  const bool definite = equations.reaction.least >= 0;
  Convergence convergence;
  try {
    ConstrainedSolver solver(std::move(equations.matrix), equations.constraints, floating.take_null_space(), *space,
                             discretisation, definite, context, *model->subdomain);
    if (!definite)
      check_resonance(*model, *space, pattern, integration, solver.homogeneous(), context);
    convergence = solver.solve(equations.load, equations.constraints, solution.coefficients, context);
    solution.flux = fluxes_of(*model, *space, solver, equations.load, solution.coefficients, integration, context);
  } catch (const SingularMatrix& error) {
    throw SolverError(text(error.what(), definite
                                             ? " Look for faces of almost no area, or for coefficients or a "
                                               "PenaltyFactor that differ by more than 1e14."
                                             : " Minus Reaction is an eigenvalue of the surface. Change Reaction."));
  }
  floating.set_means(solution.coefficients, integration, context);
  solution.solve_seconds = watch.lap();

  if (discretisation.refinement != Refinement::adaptive)
    warn_of_jumps(*model, *space, context);
  solution.iterations = convergence.iterations;
  solution.residual = convergence.residual;
  solution.levels = discretisation.levels;
  solution.dofs = space->dof_count();
  solution.elements = space->element_count();
  solution.nonzeros = pattern->nonzeros();
  solution.model = std::move(model);
  solution.space = std::move(space);
  return solution;
}

Solution solve(const ControlMesh& mesh, const Problem& problem, const Discretisation& discretisation, Context& context)
{
  check(discretisation);
  Stopwatch watch;
  context.stage("Refining", 0, 0.1);
  const auto model = std::make_shared<const Model>(mesh, problem, context);
  Hierarchy hierarchy = hierarchy_for(*model, discretisation, context);
  if (discretisation.refinement == Refinement::adaptive)
    return solve_adaptively(model, std::move(hierarchy), discretisation, context);

  const auto space = spline_space(*model, std::move(hierarchy), discretisation.boundary_basis, context);
  const double refinement_seconds = watch.lap();
  Solution solution = solve_in(model, space, discretisation, context);
  solution.setup_seconds += refinement_seconds;
  return solution;
}

} // namespace subdiv
