#include "vtkSubdivLimitSurface.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"
#include "Bridge/request.h"
#include "forms/measure.h"
#include "mesh/curves.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivLimitSurface);

void vtkSubdivLimitSurface::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::Cage cage = this->ReadCage(request);
  const subdiv::ControlMesh curves = subdiv::take_curves(cage.mesh);
  subdiv::Tessellation surface;
  subdiv::Measures measures;
  if (cage.mesh.faces.size() > 0) {
    context.stage("Evaluating the limit surface", 0.02, 0.7);
    surface = request.crew.limit_surface(cage.mesh, {this->Level, this->Curvature, this->SplitCreases}, context);
    context.stage("Measuring the limit surface", 0.7, 0.9);
    measures = subdiv::measure(cage.mesh, context);
  }
  context.stage("Writing the output", 0.9, 1);
  if (request.crew.leads())
    write_surface(std::move(surface), subdiv::limit_curves(curves, this->Level, context), cage, request.poly_data(),
                  context);
  else if (surface.faces.size() > 0)
    write_surface(std::move(surface), cage, request.poly_data(), context);
  subdiv::bridge::add_field(request.output, "Area", measures.area);
  subdiv::bridge::add_field(request.output, "Volume", measures.volume);
  subdiv::bridge::add_field(request.output, "Length", subdiv::curve_length(curves, context));
}
