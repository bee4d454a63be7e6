#include "vtkSubdivSurfaceHeatFlow.h"

#include "Bridge/arrays.h"
#include "Bridge/request.h"
#include "Bridge/solution.h"
#include "equations/heat_flow.h"
#include "equations/solved_fields.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivSurfaceHeatFlow);

vtkSubdivSurfaceHeatFlow::vtkSubdivSurfaceHeatFlow()
{
  this->SetSourceTerm("0");
  this->ClearDirichletBoundaries();
}

void vtkSubdivSurfaceHeatFlow::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::check_result_name(this->ResultName);
  auto& flow = this->Keep<subdiv::HeatFlow>(request, [&](const subdiv::ControlMesh& mesh) {
    subdiv::Problem problem = this->MakeProblem();
    problem.capacity = this->Capacity;
    return subdiv::HeatFlow(mesh, problem, this->InitialValue, {this->EndTime, this->Steps}, this->Discretisation,
                            context);
  });
  const subdiv::Solution solution = flow.at(GetRequestedTime(request), context);
  this->KeepNotes(request);
  const subdiv::Integrals integrals = flow.integrals(solution, context);
  this->WriteResult(request, solved_field(solution, this->ResultName), [&] {
    return display(solution, {this->DisplayLevel, this->ResultName}, context);
  });
  subdiv::bridge::write_figures(solution, integrals, this->ResultName, request.poly_data());
  subdiv::bridge::add_field(request.output, "Time", solution.time);
}
