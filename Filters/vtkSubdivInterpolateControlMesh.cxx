#include "vtkSubdivInterpolateControlMesh.h"

#include "Bridge/output.h"
#include "Bridge/request.h"
#include "fitting/interpolate.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivInterpolateControlMesh);

void vtkSubdivInterpolateControlMesh::Execute(subdiv::bridge::Request& request)
{
  const subdiv::bridge::Cage cage = this->ReadCage(request);
  request.context.stage("Interpolating", 0.02, 0.95);
  write_mesh(subdiv::interpolate(cage.mesh, request.context), cage, request.poly_data(), request.context);
}
