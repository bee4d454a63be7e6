#include "vtkSubdivLaplaceBeltrami.h"

#include "Bridge/request.h"
#include "Bridge/solution.h"
#include "equations/laplace_beltrami.h"
#include "equations/solved_fields.h"

#ifdef SUBDIVIGA_DISTRIBUTED
#include "Distributed/laplace_beltrami.h"
#endif

#include <vtkObjectFactory.h>

namespace {

struct SteadyResult
{
  /// Nothing on a rank for which there was no face.
  std::optional<subdiv::Solution> Solution;
  subdiv::Integrals Integrals = {};
};

std::optional<subdiv::Solution> SolveInGroup(const subdiv::ControlMesh& mesh, const subdiv::Problem& problem,
                                             const subdiv::Discretisation& discretisation,
                                             subdiv::bridge::Request& request)
{
#ifdef SUBDIVIGA_DISTRIBUTED
  if (const auto& communicator = request.group.communicator())
    return subdiv::distributed::solve(mesh, problem, discretisation, communicator, request.context);
#endif
  return subdiv::solve(mesh, problem, discretisation, request.context);
}

} // namespace

vtkStandardNewMacro(vtkSubdivLaplaceBeltrami);

vtkSubdivAlgorithm::Distribution vtkSubdivLaplaceBeltrami::GetDistribution() const
{
  if (this->Discretisation.solver == subdiv::Solver::distributed)
    return Distribution::Required;
  return this->Discretisation.solver == subdiv::Solver::automatic ? Distribution::IfPossible : Distribution::Never;
}

void vtkSubdivLaplaceBeltrami::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::check_result_name(this->ResultName);
  const auto& kept = this->Keep<SteadyResult>(request, [&](const subdiv::ControlMesh& mesh) {
    SteadyResult result{SolveInGroup(mesh, this->MakeProblem(), this->Discretisation, request)};
    if (result.Solution)
      result.Integrals = subdiv::integrate(*result.Solution, context);
    return result;
  });
  request.group.together([&] {
    if (!kept.Solution)
      return;
    this->WriteResult(request, solved_field(*kept.Solution, this->ResultName), [&] {
      return display(*kept.Solution, {this->DisplayLevel, this->ResultName}, context);
    });
    subdiv::bridge::write_figures(*kept.Solution, kept.Integrals, this->ResultName, request.poly_data());
  });
}
