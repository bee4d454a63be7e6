#include "vtkSubdivFitControlMesh.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"
#include "Bridge/request.h"
#include "Bridge/target.h"
#include "fitting/fit.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivFitControlMesh);

void vtkSubdivFitControlMesh::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  const subdiv::bridge::Cage cage = this->ReadCage(request);
  const subdiv::Fit fit = subdiv::fit(cage.mesh, read_target(request.inputs[1], context),
                                      {this->Levels, this->Iterations, this->Smoothing}, context);
  write_mesh(fit.mesh, cage, request.poly_data(), context);
  subdiv::bridge::add_field(request.output, "RMSDistance", fit.rms_distance);
  subdiv::bridge::add_field(request.output, "MaxDistance", fit.max_distance);
  subdiv::bridge::add_field(request.output, "MaxReverseDistance", fit.max_reverse_distance);
  subdiv::bridge::add_field(request.output, "Iterations", fit.iterations);
}
