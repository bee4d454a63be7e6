#include "surface/tessellation.h"

#include "mesh/texture.h"

#include <utility>

namespace subdiv {

void split_at_texture_seams(Tessellation& surface)
{
  if (surface.texture_coordinates.rows() == 0)
    return;
  const Matrix at_corners = std::exchange(surface.texture_coordinates, {});
  const auto count = static_cast<Index>(surface.points.rows());
  const std::vector<Index> originals = split_vertices(surface.faces.items, count, at_corners);
  const auto add_copies = [&](auto& values) {
    values.conservativeResize(count + size_of(originals), values.cols());
    for (Index copy = 0; copy < size_of(originals); ++copy)
      values.row(count + copy) = values.row(originals[copy]);
  };
  add_copies(surface.points);
  std::vector<Array>& arrays = surface.point_arrays;
  arrays.erase(
      std::remove_if(arrays.begin(), arrays.end(), [](const Array& array) { return array.name == texture_name; }),
      arrays.end());
  for (Array& array : arrays)
    add_copies(array.values);

  Matrix at_points = Matrix::Zero(surface.points.rows(), 2);
  for (Index corner = 0; corner < at_corners.rows(); ++corner)
    at_points.row(surface.faces.items[corner]) = at_corners.row(corner);
  arrays.push_back({texture_name, std::move(at_points)});
}

} // namespace subdiv
