#include "vtkSubdivProjectToLimitSurface.h"

#include "Bridge/output.h"
#include "Bridge/request.h"
#include "Bridge/target.h"
#include "base/errors.h"
#include "surface/nearest_points.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivProjectToLimitSurface);

void vtkSubdivProjectToLimitSurface::Execute(subdiv::bridge::Request& request)
{
  const subdiv::bridge::Cage cage = this->ReadCage(request);
  const subdiv::Points queries = read_points(request.inputs[1]);
  if (queries.rows() == 0)
    throw subdiv::InputError("Points is empty. Give it a data set with points, and check the filters before it.");
  request.context.stage("Projecting", 0.02, 0.95);
  write_projection(subdiv::nearest_points(cage.mesh, queries, request.context), request.inputs[1], cage,
                   request.poly_data(), request.context);
}
