#include "vtkSubdivLimitSurface.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"
#include "Bridge/request.h"
#include "fitting/cage_check.h"
#include "forms/averaged_curvature.h"
#include "forms/measure.h"
#include "mesh/curves.h"
#include "surface/limit_surface.h"

#ifdef SUBDIVIGA_DISTRIBUTED
#include "Distributed/limit_surface.h"
#endif

#include <vtkObjectFactory.h>

namespace {

subdiv::Tessellation LimitInGroup(const subdiv::ControlMesh& mesh, const subdiv::LimitOptions& options,
                                  subdiv::bridge::Request& request)
{
#ifdef SUBDIVIGA_DISTRIBUTED
  if (const auto& communicator = request.group.communicator())
    return subdiv::distributed::limit_surface(mesh, options, *communicator, request.context);
#endif
  return subdiv::limit_surface(mesh, options, request.context);
}

} // namespace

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
    subdiv::check_cage(cage.mesh, context);
    const subdiv::LimitOptions options{this->Level, this->Curvature, this->SplitCreases};
    surface = this->CurvatureRadius == 0
                  ? LimitInGroup(cage.mesh, options, request)
                  : subdiv::limit_surface_with_averaged_curvature(cage.mesh, options, this->CurvatureRadius, context);
    context.stage("Measuring the limit surface", 0.7, 0.9);
    measures = subdiv::measure(cage.mesh, context);
  }
  context.stage("Writing the output", 0.9, 1);
  if (request.group.leads())
    write_surface(std::move(surface), subdiv::limit_curves(curves, this->Level, context), cage, request.poly_data(),
                  context);
  else if (surface.faces.size() > 0)
    write_surface(std::move(surface), cage, request.poly_data(), context);
  subdiv::bridge::add_field(request.output, "Area", measures.area);
  subdiv::bridge::add_field(request.output, "Volume", measures.volume);
  subdiv::bridge::add_field(request.output, "Length", subdiv::curve_length(curves, context));
}
