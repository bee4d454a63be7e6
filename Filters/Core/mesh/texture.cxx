#include "mesh/texture.h"

namespace subdiv {

std::vector<Index> split_vertices(std::vector<Index>& corners, Index vertex_count, const Matrix& values)
{
  // The copies of a vertex form a chain, and each has the values of its first corner.
  std::vector<Index> first_corner(vertex_count, no_index), next_copy(vertex_count, no_index), originals;
  for (Index corner = 0; corner < size_of(corners); ++corner) {
    Index copy = corners[corner];
    while (first_corner[copy] != no_index && values.row(first_corner[copy]) != values.row(corner)) {
      if (next_copy[copy] == no_index) {
        next_copy[copy] = size_of(next_copy);
        next_copy.push_back(no_index);
        first_corner.push_back(no_index);
        originals.push_back(corners[corner]);
      }
      copy = next_copy[copy];
    }
    if (first_corner[copy] == no_index)
      first_corner[copy] = corner;
    corners[corner] = copy;
  }
  return originals;
}

ControlMesh texture_mesh(const ControlMesh& mesh, const Topology& topology)
{
  ControlMesh flat;
  flat.faces = mesh.faces;
  const std::vector<Index>& vertex = flat.faces.items;
  const Index count =
      mesh.vertex_count() + size_of(split_vertices(flat.faces.items, mesh.vertex_count(), mesh.texture_coordinates));
  flat.points = Points::Zero(count, 3);
  std::vector<float> sharpness(count, 0);
  for (const Corner& corner : mesh.corners)
    sharpness[corner.vertex] = corner.sharpness;
  for (Index edge = 0; edge < topology.corner_count(); ++edge) {
    flat.points.row(vertex[edge]).head<2>() = mesh.texture_coordinates.row(edge);
    const Index from = vertex[edge], to = vertex[topology.next(edge)], other = topology.across[edge];
    if (topology.is_boundary(edge) || std::minmax(from, to) != std::minmax(vertex[other], vertex[topology.next(other)]))
      sharpness[from] = sharpness[to] = infinitely_sharp;
    if (topology.sharpness(edge) > 0)
      flat.creases.push_back({from, to, topology.sharpness(edge)});
  }
  for (Index point = 0; point < count; ++point)
    if (sharpness[point] > 0)
      flat.corners.push_back({point, sharpness[point]});
  return flat;
}

} // namespace subdiv
