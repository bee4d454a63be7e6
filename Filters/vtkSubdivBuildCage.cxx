#include "vtkSubdivBuildCage.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"
#include "Bridge/request.h"
#include "fitting/build_cage.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivBuildCage);

void vtkSubdivBuildCage::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  context.stage("Reading the mesh", 0, 0.02);
  const subdiv::bridge::Cage shape = subdiv::bridge::read_raw_cage(request.inputs[0], context);
  const subdiv::BuiltCage built = subdiv::build_cage(
      shape.mesh,
      {this->Tolerance, this->NumberOfFaces, this->FeatureAngle, this->MergePoints || request.inputs[0].split},
      context);
  write_mesh(built.mesh, shape, request.poly_data(), context);
  subdiv::bridge::add_field(request.output, "RMSDistance", built.rms_distance);
  subdiv::bridge::add_field(request.output, "MaxDistance", built.max_distance);
  subdiv::bridge::add_field(request.output, "MaxReverseDistance", built.max_reverse_distance);
}
