#include "vtkSubdivControlMeshReader.h"

#include "Bridge/output.h"
#include "Bridge/request.h"
#include "base/errors.h"
#include "io/mesh_file.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivControlMeshReader);

void vtkSubdivControlMeshReader::Execute(subdiv::bridge::Request& request)
{
  if (this->FileName.empty())
    throw subdiv::InputError("File Name is empty. Choose an OBJ or MSH file.");
  request.context.stage("Reading the file", 0, 1);
  const subdiv::bridge::Cage cage = subdiv::bridge::cage_of_file(subdiv::read_mesh(this->FileName, request.context));
  write_mesh(cage.mesh, cage, request.poly_data(), request.context);
}
