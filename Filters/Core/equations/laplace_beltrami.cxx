#include "equations/laplace_beltrami.h"

#include "base/stopwatch.h"
#include "equations/adaptive.h"
#include "equations/diffusion_system.h"
#include "equations/floating_parts.h"
#include "equations/manufactured.h"
#include "equations/resolution.h"
#include "equations/resonance.h"
#include "equations/spaces.h"
#include "forms/nitsche.h"

namespace subdiv {

DiffusionForm diffusion_form(const Model& model, const Space& space, const Discretisation& discretisation,
                             const Expression& inertia, Context& context)
{
  const Expression u = trial(), v = test();
  const Expression &k = model.diffusivity.value, c = model.reaction.value + inertia, &f = model.source.value;
  DiffusionForm form;
  form.body = over(faces, k * dot(grad(u), grad(v)) + c * u * v - f * v) + joint(space, k);
  for (const auto& [g, h, ambient, edges] : model.natural)
    form.natural.push_back(over(Edges{edges}, (h.value * (u - ambient.value) - g.value) * v, {g, h, ambient}));
  for (const FixedValue& row : model.dirichlet)
    form.held.emplace_back(space, model, row, k, c, penalty_of(discretisation));
  if (model.manufactured)
    form.body = form.body + manufactured_load(model, space, quadrature_of(discretisation), form.functions, context);
  return form;
}

Solution solve_in(std::shared_ptr<const Model> model, std::shared_ptr<const Space> space,
                  const Discretisation& discretisation, Context& context)
{
  Stopwatch watch;
  DiffusionSystem system(*model, *space, diffusion_form(*model, *space, discretisation, 0, context), discretisation,
                         context);
  Solution solution = system.blank_solution(std::move(model), std::move(space));
  solution.setup_seconds = watch.lap();

  context.stage("Assembling", 0.1, 0.35);
  Equations equations = system.assemble({}, true, context);
  solution.assembly_seconds = watch.lap();

  context.stage("Solving", 0.35, 0.7);
  const Integration integration{quadrature_of(discretisation)};
  FloatingParts floating(*solution.model, *solution.space, equations, context);
  const bool definite = equations.least_reaction >= 0;
  try {
    const auto solver =
        system.solver_for(equations, floating.take_null_space(), definite, discretisation.solver, context);
    if (!definite)
      check_resonance(*solution.model, *solution.space, system.pattern(), integration, solver->homogeneous(), context);
    const Convergence convergence = solver->solve(equations.load, equations.constraint, solution.coefficients, context);
    solution.iterations = convergence.iterations;
    solution.residual = convergence.residual;
    system.report_balance(equations, *solver, equations.load, solution, context);
  } catch (const SingularMatrix& error) {
    throw SolverError(text(error.what(), definite
                                             ? " Look for faces of almost no area, or for coefficients or a "
                                               "PenaltyFactor that differ by more than 1e14."
                                             : " Minus Reaction is an eigenvalue of the surface. Change Reaction."));
  }
  floating.set_means(solution.coefficients, integration, context);
  solution.solve_seconds = watch.lap();
  if (discretisation.refinement != Refinement::adaptive)
    check_resolution(solution, discretisation, 0, context);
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
