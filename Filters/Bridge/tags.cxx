#include "Bridge/tags.h"

#include "Bridge/arrays.h"
#include "base/errors.h"

#include <vtkCellData.h>
#include <vtkVariant.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <map>
#include <optional>
#include <set>

namespace subdiv::bridge {
namespace {

/// Copies of a point are exact, and bits can be ordered even if they are NaN.
using PointBits = std::array<std::uint64_t, 3>;

PointBits bits_of_point(const ControlMesh& mesh, Index point)
{
  PointBits bits{};
  std::memcpy(bits.data(), &mesh.points(point, 0), sizeof bits);
  return bits;
}

/// The faces around the points of a mesh's curves and tags. These may be copies of the faces' points, as they are
/// after an Append filter or on another rank.
class FacesAtLines
{
public:
  explicit FacesAtLines(const ControlMesh& mesh) : mesh_(mesh)
  {
    for (const Index point : mesh.curves.items)
      corners_.try_emplace(bits_of_point(mesh, point));
    for (const LineTag& tag : mesh.tags)
      corners_.try_emplace(bits_of_point(mesh, tag.from));
    for (Index face = 0; face < mesh.faces.size(); ++face)
      for (Index position = 0; position < mesh.faces[face].size(); ++position)
        if (const auto found = corners_.find(bits_of_point(mesh, mesh.faces[face][position])); found != corners_.end())
          found->second.emplace_back(face, position);
  }

  /// A face and a position in it, for each corner in the place of `point`.
  const std::vector<std::pair<Index, Index>>& at(Index point) const { return corners_.at(bits_of_point(mesh_, point)); }

  /// The same edge or vertex in the points of a face: its own, if a face has them.
  std::optional<LineTag> on_face(LineTag tag) const
  {
    std::optional<LineTag> found;
    for (const auto& [face, position] : at(tag.from)) {
      const Span vertices = mesh_.faces[face];
      for (const Index step : {0, 1, vertices.size() - 1}) {
        const Index from = vertices[position], to = vertices[(position + step) % vertices.size()];
        if (from == tag.from && to == tag.to)
          return tag;
        if (!found && bits_of_point(mesh_, to) == bits_of_point(mesh_, tag.to))
          found = {from, to, tag.source};
      }
    }
    return found;
  }

private:
  const ControlMesh& mesh_;
  std::map<PointBits, std::vector<std::pair<Index, Index>>> corners_;
};

/// Whether a tag has a value that none of the faces at its start has. A crease has the values of one of them.
bool stands_out(const LineTag& tag, const ControlMesh& mesh, const FacesAtLines& faces, vtkDataSetAttributes* cell_data)
{
  for (int index = 0; index < cell_data->GetNumberOfArrays(); ++index) {
    vtkAbstractArray* array = cell_data->GetAbstractArray(index);
    const auto value_of = [&](vtkIdType cell) { return array->GetVariantValue(cell * array->GetNumberOfComponents()); };
    const vtkVariant value = value_of(tag.source);
    // VTK's own arrays number the cells, and -1 stands for no group.
    if (std::strncmp(array->GetName(), "vtk", 3) == 0 ||
        (value.IsNumeric() && (value.ToDouble() == -1 || std::isnan(value.ToDouble()))))
      continue;
    const auto& corners = faces.at(tag.from);
    if (std::none_of(corners.begin(), corners.end(),
                     [&](const auto& corner) { return value_of(mesh.source_of(corner.first)) == value; }))
      return true;
  }
  return false;
}

void warn_of_lost_creases(const Blocks& blocks, Index lines, Context& context)
{
  if (lines > 0 && std::none_of(blocks.items.begin(), blocks.items.end(), [](vtkDataSet* block) {
        return block->GetCellData()->GetArray(sharpness_name) != nullptr;
      }))
    context.warn(text("Found ", counted(lines, "line"),
                      " along edges of faces, but no cell array Sharpness. Without it such lines are curves, not "
                      "creases. The Append filters drop arrays that not all of their inputs have: apply Mark Creases "
                      "after them, or use Group Datasets."));
}

} // namespace

void put_creases_on_faces(ControlMesh& mesh)
{
  if (mesh.creases.empty() && mesh.corners.empty())
    return;
  std::vector<bool> on_face(mesh.vertex_count());
  std::map<PointBits, Index> face_points;
  for (const Index point : mesh.faces.items) {
    if (!on_face[point])
      face_points.emplace(bits_of_point(mesh, point), point);
    on_face[point] = true;
  }
  const auto put_on_face = [&](Index& point) {
    if (const auto twin = face_points.find(bits_of_point(mesh, point)); !on_face[point] && twin != face_points.end())
      point = twin->second;
  };
  for (Crease& crease : mesh.creases) {
    put_on_face(crease.from);
    put_on_face(crease.to);
  }
  for (Corner& corner : mesh.corners)
    put_on_face(corner.vertex);
}

void find_tags(const Blocks& blocks, vtkDataSetAttributes* cell_data, ControlMesh& mesh, Context& context)
{
  if (mesh.curves.size() == 0 && mesh.tags.empty())
    return;
  const FacesAtLines faces(mesh);
  context.poll();
  std::vector<LineTag> tags;
  std::set<Index> vertex_cells;
  for (const LineTag& vertex : mesh.tags)
    vertex_cells.insert(vertex.source);
  for (const LineTag& vertex : mesh.tags)
    if (const std::optional<LineTag> tag = faces.on_face(vertex))
      tags.push_back(*tag);

  Lists other_curves;
  std::vector<Index> other_sources;
  for (Index curve = 0; curve < mesh.curves.size(); ++curve) {
    const Span line = mesh.curves[curve];
    const Index known = size_of(tags);
    for (Index end = 1; end < line.size(); ++end)
      if (const std::optional<LineTag> tag = faces.on_face({line[end - 1], line[end], mesh.curve_source[curve]}))
        tags.push_back(*tag);
    if (line.size() > 1 && size_of(tags) - known == line.size() - 1)
      continue;
    tags.resize(known);
    other_curves.add(line);
    other_sources.push_back(mesh.curve_source[curve]);
  }

  const Index lines = mesh.curves.size() - other_curves.size();
  if (std::any_of(tags.begin(), tags.end(),
                  [&](const LineTag& tag) { return stands_out(tag, mesh, faces, cell_data); })) {
    for (const LineTag& tag : tags)
      vertex_cells.erase(tag.source);
    mesh.tags = std::move(tags);
    mesh.curves = std::move(other_curves);
    mesh.curve_source = std::move(other_sources);
    if (lines > 0)
      context.note(text("Took ", counted(lines, "line"),
                        " along edges as tags, whose cell arrays a where can read. "
                        "A line is a crease only if it has a Sharpness."));
  } else {
    mesh.tags.clear();
    warn_of_lost_creases(blocks, lines, context);
  }
  if (!vertex_cells.empty())
    context.note(text("Left out ", counted(size_of(vertex_cells), "vertex cell"), " with no Sharpness."));
}

} // namespace subdiv::bridge
