#include "vtkSubdivGeodesicDistance.h"

#include "Bridge/arrays.h"
#include "Bridge/cage.h"
#include "Bridge/request.h"
#include "equations/geodesic_distance.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

vtkStandardNewMacro(vtkSubdivGeodesicDistance);

void vtkSubdivGeodesicDistance::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  const auto& distance = this->Keep<subdiv::GeodesicDistance>(request, [&](const subdiv::ControlMesh& mesh) {
    return subdiv::geodesic_distance(mesh, this->From, this->Discretisation, context);
  });
  this->WriteResult(request, distance.solved,
                    [&] { return display(this->GetCage().mesh, distance, this->DisplayLevel, context); });
  request.poly_data()->GetPointData()->SetActiveScalars("Distance");
  subdiv::bridge::add_field(request.output, "DOFs", distance.solved.field.space->dof_count());
  subdiv::bridge::add_field(request.output, "Area", distance.area);
  subdiv::bridge::add_field(request.output, "Iterations", distance.iterations);
}
