#include "surface/neighbourhood.h"

#include <algorithm>
#include <cstring>

namespace subdiv {
namespace {

/// The four slots at a corner of a tile: its own, those over the side after and before it, and the diagonal one.
struct CornerSlots
{
  int own, after, before, diagonal;
};
constexpr std::array<CornerSlots, 4> corner_slots{{{5, 1, 4, 0}, {6, 7, 2, 3}, {10, 14, 11, 15}, {9, 8, 13, 12}}};

/// Turns round a vertex into the next face, if that is a quad behind a smooth edge.
inline bool turn_smoothly(const Topology& topology, Spoke& spoke)
{
  if (topology.sharpness(spoke.edge) > 0)
    return false;
  spoke = topology.other_edge(topology.other_face(spoke));
  return topology.sides(topology.face_of(spoke.corner)) == 4;
}

bool find_corner_slots(const Topology& topology, Index corner, const CornerSlots& at, TileRing& ring)
{
  const Spoke after{corner, corner}, before = topology.other_edge(after);
  const bool sharp_after = topology.is_sharp(after.edge), sharp_before = topology.is_sharp(before.edge);
  const float sharpness = topology.vertex_sharpness[topology.vertex[corner]];
  auto& slots = ring.slots;
  slots[at.own] = slots[at.after] = slots[at.diagonal] = after;
  slots[at.before] = before;
  if (sharp_after && sharp_before)
    return sharpness >= infinitely_sharp;
  if (sharpness > 0)
    return false;

  if (sharp_after || sharp_before) {
    Spoke along = sharp_after ? before : after;
    if (!turn_smoothly(topology, along) || !topology.is_sharp(along.edge))
      return false;
    slots[at.diagonal] = slots[sharp_after ? at.before : at.after] = topology.other_end(along);
    const bool crease_ends_here = topology.far_vertex(along) == topology.far_vertex(sharp_after ? after : before);
    return !crease_ends_here;
  }

  Spoke spoke = after;
  if (!turn_smoothly(topology, spoke))
    return false;
  slots[at.after] = topology.other_end(spoke);
  if (!turn_smoothly(topology, spoke) || spoke.corner == corner)
    return false;
  slots[at.before] = topology.other_end(spoke);
  slots[at.diagonal].corner = topology.next(topology.next(spoke.corner));
  if (!turn_smoothly(topology, spoke))
    return false;
  return turn_smoothly(topology, spoke) && spoke.corner == corner;
}

/// The position of `item` in `items`, which gains it if it is new.
inline Index place_in(std::vector<Index>& items, std::vector<Index>& places, Index item)
{
  Index& place = places[item];
  if (place >= size_of(items) || items[place] != item) {
    place = size_of(items);
    items.push_back(item);
  }
  return place;
}

} // namespace

bool find_plain_tile(const Topology& topology, const std::vector<char>& is_regular, Index face, Index* vertices)
{
  const Index *vertex = topology.vertex.data(), *across = topology.across.data();
  const Index first = 4 * face;
  if (!topology.all_quads() ||
      !std::all_of(vertex + first, vertex + first + 4, [&](Index own) { return is_regular[own]; }))
    return false;
  // Around a regular vertex all faces wind alike, so an edge runs the other way in the next.
  const auto ahead = [](Index corner, int steps) { return (corner & ~3) | ((corner + steps) & 3); };
  for (int side = 0; side < 4; ++side) {
    const CornerSlots& at = corner_slots[side];
    const Index beside = ahead(across[first + side], 1), diagonal = across[beside];
    vertices[at.own] = vertex[first + side];
    vertices[at.after] = vertex[diagonal];
    vertices[at.before] = vertex[ahead(diagonal, 2)];
    vertices[at.diagonal] = vertex[ahead(diagonal, 3)];
  }
  return true;
}

std::vector<char> regular_vertices(const Topology& topology, Context& context)
{
  std::vector<char> is_regular(topology.vertex_count());
  context.for_ranges(topology.all_quads() ? topology.vertex_count() : 0, 16384, [&](Index begin, Index end, int) {
    for (Index vertex = begin; vertex < end; ++vertex) {
      const Index first = topology.vertex_corner[vertex];
      bool regular = first != no_index && topology.vertex_sharpness[vertex] == 0;
      for (Index turn = 1, corner = first; regular && turn <= 4; ++turn) {
        const Index next = topology.next(topology.across[corner]);
        regular = topology.sharpness(corner) == 0 && topology.vertex[next] == vertex && (next == first) == (turn == 4);
        corner = next;
      }
      is_regular[vertex] = static_cast<char>(regular);
    }
  });
  return is_regular;
}

bool find_tile_ring(const Topology& topology, Index face, TileRing& ring)
{
  if (topology.sides(face) != 4)
    return false;
  ring.sharp_sides = 0;
  for (int side = 0; side < 4; ++side) {
    const Index corner = topology.first_corner(face) + side;
    if (!find_corner_slots(topology, corner, corner_slots[side], ring))
      return false;
    ring.sharp_sides |= topology.is_sharp(corner) ? 1 << side : 0;
  }
  return true;
}

void Neighbourhood::gather(const Topology& topology, Index face)
{
  faces.clear();
  vertices.clear();
  key.clear();
  semi_sharp = false;
  face_places_.resize(topology.face_count());
  vertex_places_.resize(topology.vertex_count());
  const Index first = topology.first_corner(face);
  add_face(topology, {first, first});
  for (Index corner = first; corner < topology.first_corner(face + 1); ++corner) {
    topology.find_fan(corner, fan_);
    add_sharpness(topology.vertex_sharpness[topology.vertex[corner]]);
    key.push_back(size_of(fan_.spokes));
    for (const Spoke spoke : fan_.spokes) {
      add_sharpness(topology.sharpness(spoke.edge));
      add_face(topology, spoke);
    }
  }
}

void Neighbourhood::add_sharpness(float sharpness)
{
  semi_sharp |= sharpness > 0 && sharpness < infinitely_sharp;
  std::memcpy(&key.emplace_back(), &sharpness, sizeof sharpness);
}

void Neighbourhood::add_face(const Topology& topology, Spoke spoke)
{
  const Index face = topology.face_of(spoke.corner);
  const Index known = size_of(faces);
  key.push_back(place_in(faces, face_places_, face));
  if (size_of(faces) == known)
    return;
  const Index first = topology.first_corner(face), sides = topology.sides(face);
  const Index step = spoke.edge == spoke.corner ? 1 : sides - 1;
  key.push_back(sides);
  for (Index side = 0, at = spoke.corner - first; side < sides; ++side, at += at + step < sides ? step : step - sides)
    key.push_back(place_in(vertices, vertex_places_, topology.vertex[first + at]));
}

} // namespace subdiv
