#include "vtkSubdivControlMeshReader.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"
#include "Bridge/request.h"
#include "base/errors.h"
#include "io/obj.h"

#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivControlMeshReader);

void vtkSubdivControlMeshReader::Execute(subdiv::bridge::Request& request)
{
  if (this->FileName.empty())
    throw subdiv::InputError("File Name is empty. Choose an OBJ file.");
  request.context.stage("Reading the file", 0, 1);
  subdiv::ObjFile file = subdiv::read_obj(this->FileName, request.context);

  subdiv::bridge::Cage cage;
  cage.mesh = std::move(file.mesh);
  if (!file.group_names.empty()) {
    const vtkNew<vtkIntArray> groups;
    groups->SetName("Group");
    for (const double group : cage.mesh.face_arrays.front().values.reshaped())
      groups->InsertNextValue(static_cast<int>(group));
    // Curves belong to no group.
    cage.mesh.curve_source.assign(cage.mesh.curves.size(), static_cast<subdiv::Index>(groups->InsertNextValue(-1)));
    cage.cell_data->AddArray(groups);
    subdiv::bridge::add_field(request.output, "GroupNames", file.group_names);
  }
  write_mesh(cage.mesh, cage, request.poly_data(), request.context);
}
