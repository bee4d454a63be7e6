#pragma once

#include "base/context.h"
#include "mesh/topology.h"

#include <array>

namespace subdiv {

/// Side s of a quad runs from its corner s to the next. Its corners are at (u, v) = (0, 0), (1, 0), (1, 1), (0, 1).
/// A tile has 4 x 4 slots, numbered 4 j + i, with i along u.
constexpr int tile_size = 16;

/// The vertices around a regular face.
struct TileRing
{
  /// For each slot, a corner at its vertex. Beyond a sharp side the slots repeat that side's vertices, and their
  /// edges lie along it.
  std::array<Spoke, tile_size> slots;
  /// Bit s is set if side s is infinitely sharp.
  int sharp_sides = 0;
};

/// Whether the limit surface of `face` is one bicubic tile. If so, fills `ring`.
bool find_tile_ring(const Topology& topology, Index face, TileRing& ring);

/// In a mesh of quads, marks the smooth vertices of valence 4 whose faces wind alike.
std::vector<char> regular_vertices(const Topology& topology, Context& context);
/// A quicker find_tile_ring() for the usual case, a face with four such vertices. It fills the 16 `vertices`.
bool find_plain_tile(const Topology& topology, const std::vector<char>& is_regular, Index face, Index* vertices);

/// All that the limit surface of one face depends on, in an order that only the shape of the mesh decides.
class Neighbourhood
{
public:
  void gather(const Topology& topology, Index face);

  /// The face itself, then those in the fans of its corners.
  std::vector<Index> faces;
  /// The face's own vertices, then the others, round each corner in turn.
  std::vector<Index> vertices;
  /// Equal for two neighbourhoods that subdivide alike.
  std::vector<Index> key;
  bool semi_sharp = false;

private:
  void add_sharpness(float sharpness);
  void add_face(const Topology& topology, Spoke spoke);

  Fan fan_;
  /// The position of each face in `faces` and of each vertex in `vertices`. Those of the others are stale.
  std::vector<Index> face_places_, vertex_places_;
};

} // namespace subdiv
