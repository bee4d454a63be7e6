#include "vtkSubdivLimitSurface.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"
#include "Bridge/request.h"
#include "assembly/measure.h"
#include "basis/limit_surface.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivLimitSurface);

void vtkSubdivLimitSurface::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  const subdiv::bridge::Cage cage = this->ReadCage(request);
  context.stage("Evaluating the limit surface", 0.02, 0.8);
  const subdiv::LimitOptions options{this->Level, this->Curvature, this->SplitCreases};
  write_surface(subdiv::limit_surface(cage.mesh, options, context), cage, request.poly_data(), context);

  context.stage("Measuring the limit surface", 0.8, 1);
  const subdiv::Measures measures = subdiv::measure(cage.mesh, context);
  subdiv::bridge::add_field(request.output, "Area", measures.area);
  subdiv::bridge::add_field(request.output, "Volume", measures.volume);
}
