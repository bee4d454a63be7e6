#include "Distributed/laplace_beltrami.h"

#include "Distributed/rank_subdomain.h"
#include "base/stopwatch.h"
#include "equations/discretisation.h"
#include "equations/laplace_beltrami.h"

namespace subdiv::distributed {
namespace {

constexpr double fewest_automatic_elements = 2e5;

void require_distributable(const Model& model, const Discretisation& discretisation)
{
  if (discretisation.refinement != Refinement::uniform)
    throw NotDistributable("only Uniform refinement is distributed");
  if (discretisation.levels == 0)
    throw NotDistributable("the distributed solver needs Levels of 1 or more");
  if (model.manufactured && model.curvature_method == CurvatureMethod::projected)
    throw NotDistributable("the Projected curvature is not distributed");
  if (discretisation.solver == Solver::automatic &&
      faces_after(model.mesh.faces, discretisation.levels) < fewest_automatic_elements)
    throw NotDistributable("the problem is too small to gain from more");
}

} // namespace

std::optional<Solution> solve(const ControlMesh& mesh, const Problem& problem, const Discretisation& discretisation,
                              const std::shared_ptr<Communicator>& communicator, Context& context)
{
  check(discretisation);
  Stopwatch watch;
  context.stage("Refining", 0, 0.1);
  const auto model = std::make_shared<Model>(mesh, problem, context);
  require_distributable(*model, discretisation);
  Partition faces = partition(model->topology, mesh.points, model->domain, *communicator, model->jumps.edges);
  if (faces.own.faces.empty())
    return {};
  const auto subdomain =
      std::make_shared<const RankSubdomain>(*model, discretisation, std::move(faces), communicator, context);
  model->subdomain = subdomain;
  const double refinement_seconds = watch.lap();

  Solution solution = solve_in(model, subdomain->space(), discretisation, context);
  solution.dofs = subdomain->halo().dof_count();
  solution.elements = std::llround(communicator->sum(static_cast<double>(solution.elements)));
  solution.setup_seconds += refinement_seconds;
  for (double* seconds : {&solution.setup_seconds, &solution.assembly_seconds, &solution.solve_seconds})
    *seconds = communicator->max(*seconds);
  context.note(text("Distributed the solve over ", counted(communicator->size(), "rank"), "."));
  return solution;
}

} // namespace subdiv::distributed
