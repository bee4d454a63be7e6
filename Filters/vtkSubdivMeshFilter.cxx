#include "vtkSubdivMeshFilter.h"

#include "Bridge/cage.h"
#include "Bridge/request.h"
#include "base/errors.h"
#include "mesh/curves.h"

subdiv::bridge::Cage vtkSubdivMeshFilter::ReadCage(subdiv::bridge::Request& request) const
{
  request.context.stage("Reading the control mesh", 0, 0.02);
  return subdiv::bridge::read_cage(request.inputs[0], this->MergePoints, this->KeepCorners, request.context);
}

subdiv::bridge::Cage vtkSubdivMeshFilter::ReadSurface(subdiv::bridge::Request& request) const
{
  subdiv::bridge::Cage cage = this->ReadCage(request);
  require_faces(cage);
  if (const subdiv::Index count = subdiv::take_curves(cage.mesh).curves.size(); count > 0)
    request.context.note("Left out " + subdiv::counted(count, "curve") +
                         ". A line is a crease only if it has a Sharpness.");
  return cage;
}
