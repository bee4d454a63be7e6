#include "mesh/excerpt.h"

#include <algorithm>
#include <unordered_map>

namespace subdiv {
namespace {

/// New numbers for some of `range` old ones, at a cost that does not grow with the range when they are few.
class Renumbering
{
public:
  Renumbering(Index range, Index expected) : many_(expected + 64 > range / 64 ? range : 0, no_index) {}

  Index& operator[](Index old) { return many_.empty() ? few_.try_emplace(old, no_index).first->second : many_[old]; }

private:
  std::vector<Index> many_;
  std::unordered_map<Index, Index> few_;
};

} // namespace

Excerpt excerpt(const Topology& whole, Span faces)
{
  Excerpt part;
  Topology& topology = part.topology;
  Renumbering new_vertex(whole.vertex_count(), faces.size());
  Renumbering new_corner(whole.corner_count(), 4 * faces.size());
  std::vector<Index> first_corners{0}, old_corners;
  const std::size_t expected = std::size_t{5} * faces.size();
  const auto reserve = [&](auto&... lists) { (lists.reserve(expected), ...); };
  reserve(first_corners, old_corners, part.vertices, topology.vertex, topology.across, topology.edge_sharpness,
          topology.vertex_sharpness);
  for (const Index face : faces) {
    for (Index corner = whole.first_corner(face); corner < whole.first_corner(face + 1); ++corner) {
      Index& vertex = new_vertex[whole.vertex[corner]];
      if (vertex == no_index) {
        vertex = size_of(part.vertices);
        part.vertices.push_back(whole.vertex[corner]);
        topology.vertex_sharpness.push_back(whole.vertex_sharpness[whole.vertex[corner]]);
      }
      new_corner[corner] = topology.corner_count();
      topology.vertex.push_back(vertex);
      old_corners.push_back(corner);
    }
    first_corners.push_back(topology.corner_count());
  }
  topology.set_faces(first_corners);
  topology.find_vertex_corners(size_of(part.vertices));
  for (const Index corner : old_corners) {
    Index other = whole.across[corner];
    while (new_corner[other] == no_index)
      other = whole.across[other];
    topology.across.push_back(new_corner[other]);
    topology.edge_sharpness.push_back(other == corner ? infinitely_sharp : whole.sharpness(corner));
  }
  return part;
}

std::vector<Index> ring_around(const Topology& topology, Span faces)
{
  std::vector<char> given(topology.face_count()), touched(topology.vertex_count());
  for (const Index face : faces) {
    given[face] = 1;
    for (const Index vertex : topology.vertices(face))
      touched[vertex] = 1;
  }
  std::vector<Index> ring;
  for (Index face = 0; face < topology.face_count(); ++face) {
    const Span vertices = topology.vertices(face);
    if (!given[face] && std::any_of(vertices.begin(), vertices.end(), [&](Index vertex) { return touched[vertex]; }))
      ring.push_back(face);
  }
  return ring;
}

Topology cut_at_creases(const Topology& whole)
{
  Topology cut = whole;
  cut.edge_sharpness.assign(whole.corner_count(), 0);
  for (Index edge = 0; edge < whole.corner_count(); ++edge)
    if (whole.is_sharp(edge) || whole.vertex[whole.across[edge]] == whole.vertex[edge]) {
      cut.across[edge] = edge;
      cut.edge_sharpness[edge] = infinitely_sharp;
    }

  Buffer<Index> vertex(whole.corner_count(), no_index);
  Index count = whole.vertex_count();
  Fan fan;
  for (Index corner = 0; corner < whole.corner_count(); ++corner) {
    if (vertex[corner] != no_index)
      continue;
    const Index old = whole.vertex[corner];
    const Index number = whole.vertex_corner[old] == corner ? old : count++;
    cut.find_fan(corner, fan);
    for (const Spoke spoke : fan.spokes)
      vertex[spoke.corner] = number;
  }
  cut.vertex = std::move(vertex);
  cut.find_vertex_corners(count);
  cut.vertex_sharpness.resize(count, 0);
  cut.edge_sharpness.clear();
  return cut;
}

} // namespace subdiv
