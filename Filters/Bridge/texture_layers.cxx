#include "Bridge/texture_layers.h"

#include "Bridge/arrays.h"
#include "base/errors.h"
#include "base/memory.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <algorithm>

namespace subdiv::bridge {
namespace {

/// The pair that `point` has in `layer`. False if the block has no such layer.
bool read_layer(vtkDataArray* first, vtkDataArray* others, double layer, vtkIdType point, double* pair)
{
  vtkDataArray* array = layer == 0 ? first : others;
  const double column = layer == 0 ? 0 : 2 * (layer - 1);
  if (!array || !(column >= 0 && column + 2 <= array->GetNumberOfComponents()) || point >= array->GetNumberOfTuples())
    return false;
  for (int axis = 0; axis < 2; ++axis)
    pair[axis] = array->GetComponent(point, static_cast<int>(column) + axis);
  return true;
}

} // namespace

bool has_texture_layers(const Blocks& blocks)
{
  return std::any_of(blocks.items.begin(), blocks.items.end(),
                     [](vtkDataSet* block) { return block->GetCellData()->GetArray(texture_layer_name) != nullptr; });
}

Matrix read_texture_layers(const Blocks& blocks, const ControlMesh& mesh, Context& context)
{
  Matrix coordinates(size_of(mesh.faces.items), 2);
  vtkIdType first_point = 0, first_cell = 0;
  Index face = 0;
  for (vtkDataSet* block : blocks.items) {
    vtkDataArray* layers = block->GetCellData()->GetArray(texture_layer_name);
    vtkDataArray* first = block->GetPointData()->GetArray(texture_name);
    vtkDataArray* others = block->GetPointData()->GetArray(seam_texture_name);
    for (; face < mesh.faces.size() && mesh.source_of(face) < first_cell + block->GetNumberOfCells(); ++face) {
      const vtkIdType cell = mesh.source_of(face) - first_cell;
      const double layer = layers && cell < layers->GetNumberOfTuples() ? layers->GetComponent(cell, 0) : -1;
      for (Index corner = mesh.faces.offsets[face]; corner < mesh.faces.offsets[face + 1]; ++corner)
        if (!read_layer(first, others, layer, mesh.faces.items[corner] - first_point, &coordinates(corner, 0))) {
          context.note(text("Left out the texture coordinates: cell ", mesh.source_of(face), " has none. They are in ",
                            texture_name, ", ", seam_texture_name, " and ", texture_layer_name, "."));
          return {};
        }
    }
    first_point += block->GetNumberOfPoints();
    first_cell += block->GetNumberOfCells();
  }
  return coordinates;
}

void write_texture_layers(const ControlMesh& mesh, vtkPolyData* output)
{
  if (!has_texture(mesh))
    return;
  const Matrix& coordinates = mesh.texture_coordinates;
  const std::vector<Index>& vertex = mesh.faces.items;
  // Each face takes the first layer in which its points are free, or have its values already.
  std::vector<std::vector<Index>> corner_in_layer(mesh.vertex_count());
  Matrix layers = Matrix::Zero(output->GetNumberOfCells(), 1);
  Index layer_count = 1;
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Index begin = mesh.faces.offsets[face], end = mesh.faces.offsets[face + 1];
    Index layer = 0;
    for (Index corner = begin; corner < end;) {
      const std::vector<Index>& taken = corner_in_layer[vertex[corner]];
      const bool fits = layer >= size_of(taken) || taken[layer] == no_index ||
                        coordinates.row(taken[layer]) == coordinates.row(corner);
      layer += fits ? 0 : 1;
      corner = fits ? corner + 1 : begin;
    }
    for (Index corner = end - 1; corner >= begin; --corner) {
      std::vector<Index>& taken = corner_in_layer[vertex[corner]];
      taken.resize(std::max(size_of(taken), layer + 1), no_index);
      taken[layer] = corner;
    }
    layers(layers.rows() - mesh.faces.size() + face, 0) = layer;
    layer_count = std::max(layer_count, layer + 1);
  }

  require_memory(48.0 * layer_count * mesh.vertex_count(), "Keeping the texture coordinates",
                 "Export the mesh without them, or with fewer seams at one vertex.");
  Matrix values = Matrix::Zero(mesh.vertex_count(), 2 * layer_count);
  for (Index point = 0; point < mesh.vertex_count(); ++point) {
    const std::vector<Index>& taken = corner_in_layer[point];
    for (Index layer = 0; layer < layer_count && !taken.empty(); ++layer)
      values.row(point).segment<2>(2 * layer) =
          coordinates.row(layer < size_of(taken) && taken[layer] != no_index ? taken[layer] : taken.back());
  }
  output->GetPointData()->AddArray(to_vtk({texture_name, values.leftCols(2)}));
  output->GetPointData()->SetActiveTCoords(texture_name);
  if (layer_count > 1)
    output->GetPointData()->AddArray(to_vtk({seam_texture_name, values.rightCols(2 * (layer_count - 1))}));
  output->GetCellData()->AddArray(to_integers({texture_layer_name, std::move(layers)}));
}

} // namespace subdiv::bridge
