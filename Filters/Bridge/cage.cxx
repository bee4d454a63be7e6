#include "Bridge/cage.h"

#include "Bridge/arrays.h"
#include "Bridge/cells.h"
#include "base/errors.h"
#include "mesh/repair.h"

#include <vtkCellData.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <map>

namespace subdiv::bridge {
namespace {

/// A crease or a corner that was on another rank than its faces comes with copies of their points. Undoes that.
void put_tags_on_faces(ControlMesh& mesh)
{
  if (mesh.creases.empty() && mesh.corners.empty())
    return;
  // The copies are exact, and bits can be ordered even if they are NaN.
  using Place = std::array<std::uint64_t, 3>;
  const auto place_of = [&](Index point) {
    Place bits{};
    std::memcpy(bits.data(), &mesh.points(point, 0), sizeof bits);
    return bits;
  };
  std::vector<bool> on_face(mesh.vertex_count());
  std::map<Place, Index> face_points;
  for (const Index point : mesh.faces.items) {
    if (!on_face[point])
      face_points.emplace(place_of(point), point);
    on_face[point] = true;
  }
  const auto put_on_face = [&](Index& point) {
    if (const auto twin = face_points.find(place_of(point)); !on_face[point] && twin != face_points.end())
      point = twin->second;
  };
  for (Crease& crease : mesh.creases) {
    put_on_face(crease.from);
    put_on_face(crease.to);
  }
  for (Corner& corner : mesh.corners)
    put_on_face(corner.vertex);
}

/// How many curves run along edges of faces all the way.
Index curves_along_edges(const ControlMesh& mesh)
{
  if (mesh.curves.size() == 0 || mesh.faces.size() == 0)
    return 0;
  std::map<std::pair<Index, Index>, bool> is_edge;
  for (Index curve = 0; curve < mesh.curves.size(); ++curve)
    for (Index end = 1; end < mesh.curves[curve].size(); ++end)
      is_edge[std::minmax({mesh.curves[curve][end - 1], mesh.curves[curve][end]})] = false;
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Span corners = mesh.faces[face];
    for (Index corner = 0; corner < corners.size(); ++corner)
      if (const auto segment = is_edge.find(std::minmax({corners[corner], corners[(corner + 1) % corners.size()]}));
          segment != is_edge.end())
        segment->second = true;
  }
  const auto leaves_edges = [&](Index from, Index to) { return !is_edge.at(std::minmax({from, to})); };
  Index count = 0;
  for (Index curve = 0; curve < mesh.curves.size(); ++curve)
    if (const Span line = mesh.curves[curve];
        line.size() > 1 && std::adjacent_find(line.begin(), line.end(), leaves_edges) == line.end())
      ++count;
  return count;
}

void warn_of_lost_creases(const Blocks& blocks, const ControlMesh& mesh, Context& context)
{
  if (std::any_of(blocks.items.begin(), blocks.items.end(),
                  [](vtkDataSet* block) { return block->GetCellData()->GetArray(sharpness_name) != nullptr; }))
    return;
  if (const Index count = curves_along_edges(mesh); count > 0)
    context.warn(text("Found ", counted(count, "line"),
                      " along edges of faces, but no cell array Sharpness. Without it such lines are curves, not "
                      "creases. The Append filters drop arrays that not all of their inputs have: apply Mark Creases "
                      "after them, or use Group Datasets."));
}

} // namespace

Cage read_cage(const Blocks& blocks, bool merge_points, bool keep_corners, Context& context)
{
  require_data(blocks);
  ControlMesh raw = read_geometry(blocks, context);
  if (raw.faces.size() == 0 && raw.curves.size() == 0)
    throw InputError("The input has no polygons. Give it a surface mesh, not points or creases alone.");
  raw.keep_corners = keep_corners;
  if (blocks.split)
    put_tags_on_faces(raw);
  warn_of_lost_creases(blocks, raw, context);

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
