#include "vtkSubdivControlMeshWriter.h"

#include "Bridge/cage.h"
#include "Bridge/request.h"
#include "Bridge/tags.h"
#include "base/errors.h"
#include "io/obj_writer.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>

#include <algorithm>

vtkStandardNewMacro(vtkSubdivControlMeshWriter);

int vtkSubdivControlMeshWriter::Write()
{
  this->Modified();
  this->Update();
  vtkDataObject* output = this->GetOutputDataObject(0);
  return output && !output->GetFieldData()->HasArray("Failure");
}

void vtkSubdivControlMeshWriter::Execute(subdiv::bridge::Request& request)
{
  if (this->FileName.empty())
    throw subdiv::InputError("File Name is empty. Give the OBJ file a name.");
  request.context.stage("Writing the file", 0, 1);
  subdiv::bridge::Cage cage = subdiv::bridge::read_raw_cage(request.inputs[0], request.context);
  subdiv::ControlMesh& mesh = cage.mesh;
  // ParaView has already joined the pieces of all ranks into one.
  subdiv::bridge::put_creases_on_faces(mesh);
  vtkDataArray* active = cage.point_data->GetTCoords();
  const auto texture =
      std::find_if(mesh.point_arrays.begin(), mesh.point_arrays.end(), [&](const subdiv::Array& array) {
        return active && array.name == active->GetName() && array.values.cols() == 2;
      });
  if (mesh.texture_coordinates.rows() == 0 && texture != mesh.point_arrays.end()) {
    mesh.texture_coordinates = texture->values(mesh.faces.items, Eigen::all);
    mesh.point_arrays.erase(texture);
  }
  subdiv::write_obj(mesh, this->FileName, request.context);
}
