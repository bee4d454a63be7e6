#include "Bridge/cage.h"

#include "Bridge/arrays.h"
#include "Bridge/cells.h"
#include "Bridge/tags.h"
#include "Bridge/texture_layers.h"
#include "base/errors.h"
#include "mesh/renumber.h"
#include "mesh/repair.h"

#include <vtkFieldData.h>
#include <vtkStringArray.h>

#include <map>

namespace subdiv::bridge {
namespace {

/// The names that the blocks give to the values of the cell array `name`.
std::vector<std::string> value_names_in(const Blocks& blocks, const std::string& name, Context& context)
{
  std::vector<std::string> names;
  for (vtkDataSet* block : blocks.items) {
    auto* list = vtkStringArray::SafeDownCast(block->GetFieldData()->GetAbstractArray(names_field(name).c_str()));
    for (Index value = 0; list && value < list->GetNumberOfValues(); ++value) {
      if (value == size_of(names))
        names.push_back(list->GetValue(value));
      if (names[value] == list->GetValue(value))
        continue;
      context.note(text("Left out the names of ", name, ": the blocks call its value ", value, " both '", names[value],
                        "' and '", list->GetValue(value), "'."));
      return {};
    }
  }
  return names;
}

/// An array of strings as numbers, whose names they are.
Array numbered(vtkStringArray* strings)
{
  Array array{strings->GetName(), Matrix(strings->GetNumberOfValues(), 1), false};
  std::map<std::string, Index> values;
  for (vtkIdType cell = 0; cell < array.values.rows(); ++cell) {
    const auto [entry, is_new] = values.try_emplace(strings->GetValue(cell), size_of(values));
    if (is_new)
      array.value_names.push_back(entry->first);
    array.values(cell, 0) = entry->second;
  }
  return array;
}

void read_cell_arrays(const Blocks& blocks, Cage& cage, Context& context)
{
  std::vector<Array> on_cells;
  for (int index = 0; index < cage.cell_data->GetNumberOfArrays(); ++index) {
    auto* strings = vtkStringArray::SafeDownCast(cage.cell_data->GetAbstractArray(index));
    if (vtkDataArray* array = cage.cell_data->GetArray(index))
      on_cells.push_back({array->GetName(), to_matrix(array), is_floating_point(array),
                          value_names_in(blocks, array->GetName(), context)});
    else if (strings && strings->GetNumberOfComponents() == 1)
      on_cells.push_back(numbered(strings));
  }
  std::vector<Index> tag_sources;
  for (const LineTag& tag : cage.mesh.tags)
    tag_sources.push_back(tag.source);
  cage.mesh.face_arrays = rows_of_arrays(on_cells, cage.mesh.face_source);
  cage.mesh.tag_arrays = rows_of_arrays(on_cells, tag_sources);
}

} // namespace

Cage read_raw_cage(const Blocks& blocks, Context& context)
{
  require_data(blocks);
  Cage cage{read_geometry(blocks, context)};
  ControlMesh& mesh = cage.mesh;
  if (mesh.faces.size() == 0 && mesh.curves.size() == 0)
    throw InputError("The input has no polygons. Give it a surface mesh, not points or creases alone.");
  if (blocks.split)
    put_creases_on_faces(mesh);

  std::set<std::string> of_texture;
  if (has_texture_layers(blocks)) {
    mesh.texture_coordinates = read_texture_layers(blocks, mesh, context);
    of_texture = {texture_name, seam_texture_name, texture_layer_name};
  }
  cage.point_data = shared_arrays(blocks, vtkDataObject::POINT, context, of_texture);
  cage.cell_data = shared_arrays(blocks, vtkDataObject::CELL, context, of_texture);
  find_tags(blocks, cage.cell_data, mesh, context);
  for (int index = 0; index < cage.point_data->GetNumberOfArrays(); ++index)
    if (vtkDataArray* array = cage.point_data->GetArray(index))
      mesh.point_arrays.push_back({array->GetName(), to_matrix(array), is_floating_point(array)});
  read_cell_arrays(blocks, cage, context);
  return cage;
}

Cage read_cage(const Blocks& blocks, bool merge_points, bool keep_corners, Context& context)
{
  Cage cage = read_raw_cage(blocks, context);
  cage.mesh.keep_corners = keep_corners;
  if (blocks.split && !merge_points)
    context.warn("Merged points although Merge Points is off, because the input is split between ranks.");
  cage.mesh = repair(cage.mesh, merge_points || blocks.split, context);
  return cage;
}

Cage cage_of_file(ControlMesh file)
{
  Cage cage{std::move(file)};
  ControlMesh& mesh = cage.mesh;
  const Index faces = mesh.faces.size(), tags = size_of(mesh.tags);
  for (Index tag = 0; tag < tags; ++tag)
    mesh.tags[tag].source = faces + tag;
  // Curves belong to no group.
  mesh.curve_source.assign(mesh.curves.size(), faces + tags);
  for (std::size_t index = 0; index < mesh.face_arrays.size(); ++index) {
    Matrix values = Matrix::Constant(faces + tags + 1, 1, -1);
    values.topRows(faces) = mesh.face_arrays[index].values;
    if (tags > 0)
      values.middleRows(faces, tags) = mesh.tag_arrays[index].values;
    cage.cell_data->AddArray(to_integers({mesh.face_arrays[index].name, std::move(values)}));
  }
  return cage;
}

void require_faces(const Cage& cage)
{
  if (cage.mesh.faces.size() == 0)
    throw InputError("The input has lines but no polygons. This filter needs a surface mesh.");
}

} // namespace subdiv::bridge
