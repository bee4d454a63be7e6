#include "vtkSubdivMarkCreases.h"

#include "Bridge/output.h"
#include "Bridge/request.h"
#include "mesh/curves.h"
#include "mesh/mark_creases.h"
#include "surface/where.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivMarkCreases);

void vtkSubdivMarkCreases::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::Cage cage = this->ReadCage(request);
  require_faces(cage);
  const subdiv::ControlMesh curves = subdiv::take_curves(cage.mesh);
  context.stage("Marking creases", 0.02, 1);
  const subdiv::Where where(cage.mesh, context);
  const subdiv::CreaseOptions options{this->Angle, this->CornerAngle, this->Sharpness};
  write_mesh(subdiv::mark_creases(cage.mesh, options, where.edges(this->Where, "Where"),
                                  where.vertices(this->Where, "Where"), context),
             curves, cage, request.poly_data(), context);
}
