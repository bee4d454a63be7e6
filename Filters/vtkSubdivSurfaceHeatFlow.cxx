#include "vtkSubdivSurfaceHeatFlow.h"

#include "Bridge/arrays.h"
#include "Bridge/request.h"
#include "Bridge/solution.h"
#include "equations/heat_flow.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivSurfaceHeatFlow);

vtkSubdivSurfaceHeatFlow::vtkSubdivSurfaceHeatFlow()
{
  this->SetSourceTerm("0");
  this->ClearDirichletBoundaries();
  this->Discretisation.gauss_points = 4;
}

void vtkSubdivSurfaceHeatFlow::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::check_result_name(this->ResultName);
  auto& flow = this->Keep<subdiv::HeatFlow>(request, [&](const subdiv::ControlMesh& mesh) {
    return subdiv::HeatFlow(mesh, this->MakeProblem(), this->InitialValue, {this->EndTime, this->Steps},
                            this->Discretisation, context);
  });
  const subdiv::Solution solution = flow.at(GetRequestedTime(request), context);
  this->KeepNotes(request);
  write_solution(solution, flow.integrals(solution, context), {this->DisplayLevel, this->ResultName}, this->GetCage(),
                 request.poly_data(), context);
  subdiv::bridge::add_field(request.output, "Time", solution.time);
}
