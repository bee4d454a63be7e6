#include "vtkSubdivCatmullClarkSubdivide.h"

#include "Bridge/output.h"
#include "Bridge/request.h"
#include "mesh/subdivide.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivCatmullClarkSubdivide);

void vtkSubdivCatmullClarkSubdivide::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  const subdiv::bridge::Cage cage = this->ReadCage(request);
  context.stage("Subdividing", 0.02, 0.9);
  write_mesh(subdiv::subdivide(cage.mesh, this->Levels, context), cage, request.poly_data(), context);
}
