#include "vtkSubdivBenchmarkMesh.h"

#include "Bridge/output.h"
#include "Bridge/request.h"
#include "studies/benchmark_mesh.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivBenchmarkMesh);

void vtkSubdivBenchmarkMesh::Execute(subdiv::bridge::Request& request)
{
  subdiv::bridge::Cage cage;
  cage.mesh = subdiv::benchmark_mesh(subdiv::BenchmarkShape(this->Shape), request.context);
  write_mesh(cage.mesh, cage, request.poly_data(), request.context);
}
