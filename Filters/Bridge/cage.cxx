#include "Bridge/cage.h"

#include "Bridge/arrays.h"
#include "Bridge/cells.h"
#include "base/errors.h"
#include "mesh/repair.h"

namespace subdiv::bridge {

Cage read_cage(const Blocks& blocks, bool merge_points, bool keep_corners, Context& context)
{
  require_data(blocks);
  ControlMesh raw = read_geometry(blocks, context);
  if (raw.faces.size() == 0 && raw.curves.size() == 0)
    throw InputError("The input has no polygons. Give it a surface mesh, not points or creases alone.");
  raw.keep_corners = keep_corners;

  Cage cage;
  cage.point_data = shared_arrays(blocks, vtkDataObject::POINT, context);
  cage.cell_data = shared_arrays(blocks, vtkDataObject::CELL, context);
  for (int index = 0; index < cage.point_data->GetNumberOfArrays(); ++index)
    if (vtkDataArray* array = cage.point_data->GetArray(index))
      raw.point_arrays.push_back({array->GetName(), to_matrix(array), is_floating_point(array)});
  for (int index = 0; index < cage.cell_data->GetNumberOfArrays(); ++index)
    if (vtkDataArray* array = cage.cell_data->GetArray(index))
      raw.face_arrays.push_back(
          {array->GetName(), to_matrix(vtkDataArray::SafeDownCast(pick_tuples(array, raw.face_source)))});

  if (blocks.split && !merge_points)
    context.warn("Merged points although Merge Points is off, because the input is split between ranks.");
  cage.mesh = repair(raw, merge_points || blocks.split, context);
  return cage;
}

void require_faces(const Cage& cage)
{
  if (cage.mesh.faces.size() == 0)
    throw InputError("The input has lines but no polygons. This filter needs a surface mesh.");
}

} // namespace subdiv::bridge
