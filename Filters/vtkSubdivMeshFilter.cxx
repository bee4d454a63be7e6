#include "vtkSubdivMeshFilter.h"

#include "Bridge/cage.h"
#include "Bridge/request.h"

subdiv::bridge::Cage vtkSubdivMeshFilter::ReadCage(subdiv::bridge::Request& request) const
{
  request.context.stage("Reading the control mesh", 0, 0.02);
  return subdiv::bridge::read_cage(request.inputs[0], this->MergePoints, this->KeepCorners, request.context);
}
