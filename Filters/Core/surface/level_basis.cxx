#include "surface/level_basis.h"

#include "surface/tile.h"

#include <algorithm>

namespace subdiv {

LevelBasis::LevelBasis(const Level& level, BoundaryBasis boundary, PatchLibrary& library, Context& context)
    : vertex_count_(level.topology.vertex_count()), patches_(level.topology.face_count()),
      slots_(tile_size * patches_.size())
{
  const Topology& topology = level.topology;
  const auto is_covered = [&](Index face) {
    const auto in_core = [&](Index vertex) {
      return topology.face_of(topology.vertex_corner[vertex]) < level.core_faces;
    };
    return face < level.core_faces ||
           std::any_of(topology.vertices(face).begin(), topology.vertices(face).end(), in_core);
  };
  const std::vector<char> is_regular = regular_vertices(topology, context);
  const Patch& plain = tile_patch(0);
  context.for_ranges(topology.face_count(), 4096, [&](Index begin, Index end, int) {
    TileRing ring;
    for (Index face = begin; face < end; ++face) {
      Index* slots = &slots_[std::size_t{tile_size} * face];
      patches_[face] = nullptr;
      if (!is_covered(face))
        continue;
      if (find_plain_tile(topology, is_regular, face, slots)) {
        patches_[face] = &plain;
      } else if (find_tile_ring(topology, face, ring)) {
        patches_[face] = &tile_patch(ring.sharp_sides);
        std::transform(ring.slots.begin(), ring.slots.end(), slots,
                       [&](Spoke slot) { return topology.vertex[slot.corner]; });
      }
    }
  });

  const bool complete = boundary == BoundaryBasis::complete && !topology.edge_sharpness.empty();
  std::vector<char> near_irregular(complete ? topology.face_count() : 0);
  std::vector<Index> irregular;
  for (Index face = 0; face < topology.face_count(); ++face) {
    if (patches_[face] != nullptr)
      continue;
    Index* slots = &slots_[std::size_t{tile_size} * face];
    slots[0] = no_index;
    slots[1] = 0;
    if (is_covered(face)) {
      irregular.push_back(face);
      slots[1] = size_of(irregular);
    }
  }
  add_irregular(topology, irregular, library, near_irregular, context);
  if (complete)
    add_extra_nodes(topology, near_irregular);
}

void LevelBasis::add_irregular(const Topology& topology, const std::vector<Index>& faces, PatchLibrary& library,
                               std::vector<char>& near_irregular, Context& context)
{
  struct Found
  {
    Lists nodes;
    std::vector<Index> neighbours;
  };
  constexpr Index grain = 1024;
  std::vector<Found> ranges(faces.size() / grain + 1);
  std::vector<Neighbourhood> spares(context.threads());
  context.for_ranges(size_of(faces), grain, [&](Index begin, Index end, int worker) {
    // On the stack, where no two threads share a cache line.
    Neighbourhood neighbourhood = std::move(spares[worker]);
    Found found;
    for (Index at = begin; at < end; ++at) {
      neighbourhood.gather(topology, faces[at]);
      patches_[faces[at]] = &library.find(topology, neighbourhood);
      found.nodes.add(neighbourhood.vertices);
      if (!near_irregular.empty())
        found.neighbours.insert(found.neighbours.end(), neighbourhood.faces.begin(), neighbourhood.faces.end());
    }
    ranges[begin / grain] = std::move(found);
    spares[worker] = std::move(neighbourhood);
  });
  // The first list, which is empty, is that of the faces that are not covered.
  irregular_nodes_.offsets.push_back(0);
  for (Found& found : ranges) {
    for (Index list = 0; list < found.nodes.size(); ++list)
      irregular_nodes_.add(found.nodes[list]);
    for (const Index neighbour : found.neighbours)
      near_irregular[neighbour] = 1;
    found = {};
  }
}

// A vertex on a sharp edge gets an inner node for each side on which its function meets regular faces only. A sharp
// corner needs that on all sides, as it also gets a node along each sharp edge, which the sides share.
void LevelBasis::add_extra_nodes(const Topology& topology, const std::vector<char>& near_irregular)
{
  std::vector<char> on_sharp_edge(vertex_count_), spoilt(vertex_count_);
  for (Index corner = 0; corner < topology.corner_count(); ++corner) {
    if (topology.is_sharp(corner))
      on_sharp_edge[topology.vertex[corner]] = on_sharp_edge[topology.vertex[topology.next(corner)]] = 1;
    if (near_irregular[topology.face_of(corner)])
      spoilt[topology.vertex[corner]] = 1;
  }

  std::map<std::pair<Index, Index>, Index> extra_nodes;
  const auto extra_node = [&](Index vertex, Index which) {
    const auto [entry, is_new] = extra_nodes.try_emplace({vertex, which}, node_count());
    if (is_new)
      extra_vertex_.push_back(vertex);
    return entry->second;
  };
  Fan fan;
  const auto node_of = [&](Spoke slot, int outer_directions) {
    const Index vertex = topology.vertex[slot.corner];
    const bool is_corner = topology.vertex_sharpness[vertex] > 0;
    if (!on_sharp_edge[vertex] || (is_corner && spoilt[vertex]) || outer_directions > (is_corner ? 1 : 0))
      return vertex;
    if (outer_directions == 1)
      return extra_node(vertex, ~topology.far_vertex(slot));
    topology.find_fan(slot.corner, fan);
    Index side = slot.corner;
    for (const Spoke spoke : fan.spokes) {
      if (near_irregular[topology.face_of(spoke.corner)])
        return vertex;
      side = std::min(side, spoke.corner);
    }
    return extra_node(vertex, side);
  };

  TileRing ring;
  for (Index face = 0; face < topology.face_count(); ++face) {
    const Span old = nodes(face);
    if (std::none_of(old.begin(), old.end(), [&](Index vertex) { return on_sharp_edge[vertex]; }) ||
        !find_tile_ring(topology, face, ring))
      continue;
    for (int slot = 0; slot < tile_size; ++slot) {
      const auto beyond = [&](int side, int line, int at) { return line == at ? ring.sharp_sides >> side & 1 : 0; };
      const int i = slot % 4, j = slot / 4;
      slots_[tile_size * face + slot] =
          node_of(ring.slots[slot], beyond(0, j, 0) + beyond(1, i, 3) + beyond(2, j, 3) + beyond(3, i, 0));
    }
  }
}

SparseRows LevelBasis::subdivision_from(const LevelBasis& coarse, const Level& coarse_level,
                                        SparseRows between_vertices) const
{
  if (extra_vertex_.empty() && coarse.extra_vertex_.empty())
    return between_vertices;

  // Below a tile with extra nodes, that tile gives the weights. Elsewhere an extra node equals its vertex.
  SparseRows from_tiles;
  std::vector<Index> tile_row(node_count(), no_index);
  for (Index face = 0; face < coarse_level.core_faces; ++face) {
    const Span above = coarse.nodes(face);
    const Index first_child = coarse_level.first_child[face];
    if (first_child == no_index || *std::max_element(above.begin(), above.end()) < coarse.vertex_count_)
      continue;
    for (Index corner = 0; corner < 4; ++corner)
      for (int slot = 0; slot < tile_size; ++slot)
        if (Index& row = tile_row[nodes(first_child + corner)[slot]]; row == no_index) {
          row = from_tiles.size();
          coarse.patch(face)->children()[corner].weights.for_row(
              slot, [&](Index column, double weight) { from_tiles.add(above[column], weight); });
          from_tiles.end_row();
        }
  }

  SparseRows rows;
  rows.reserve(node_count(), between_vertices.columns.size() + 2 * from_tiles.columns.size());
  const auto copy = [&](Index column, double weight) { rows.add_new(column, weight); };
  for (Index node = 0; node < node_count(); ++node) {
    if (tile_row[node] != no_index)
      from_tiles.for_row(tile_row[node], copy);
    else
      between_vertices.for_row(vertex_of(node), copy);
    rows.end_row();
  }
  return rows;
}

} // namespace subdiv
