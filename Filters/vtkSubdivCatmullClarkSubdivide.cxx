#include "vtkSubdivCatmullClarkSubdivide.h"

#include "Bridge/output.h"
#include "Bridge/request.h"
#include "mesh/curves.h"
#include "mesh/subdivide.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivCatmullClarkSubdivide);

void vtkSubdivCatmullClarkSubdivide::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::Cage cage = this->ReadCage(request);
  const subdiv::ControlMesh curves = subdiv::take_curves(cage.mesh);
  subdiv::ControlMesh fine;
  if (cage.mesh.faces.size() > 0)
    fine = subdiv::subdivide(cage.mesh, this->Levels, context);
  write_mesh(std::move(fine), subdiv::subdivide_curves(curves, this->Levels, context), cage, request.poly_data(),
             context);
}
