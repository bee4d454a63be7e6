#pragma once

#include "base/buffer.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// A face at a vertex, and one of its two edges there.
struct Spoke
{
  Index corner;
  Index edge; ///< `corner` itself, or the one before it
};

/// The faces around a vertex, in order, as far as an infinitely sharp edge on either side.
struct Fan
{
  /// Each face, with the edge by which the walk entered it.
  std::vector<Spoke> spokes;
  bool closed = false;
};

/// How the faces of a mesh join, and how sharply. Nothing in it assumes that neighbours wind alike.
/// A corner is a vertex of one face. It also stands for the edge from there to the face's next corner.
struct Topology
{
  /// The first corner of each face and the face of each corner. Both are empty if all faces are quads.
  Buffer<Index> offsets, corner_face;
  Buffer<Index> vertex;
  /// The next corner, of another face, on the same edge. On a boundary it is the corner itself.
  Buffer<Index> across;
  /// For each corner's edge; empty if all are smooth. Boundaries and non-manifold edges are infinitely sharp.
  Buffer<float> edge_sharpness;
  /// For how many levels each vertex stays in place, whether by its own sharpness or by that of its edges.
  Buffer<float> vertex_sharpness;
  /// One corner at each vertex.
  Buffer<Index> vertex_corner;

  Index vertex_count() const { return size_of(vertex_corner); }
  Index corner_count() const { return size_of(vertex); }
  Index face_count() const { return all_quads() ? corner_count() / 4 : size_of(offsets) - 1; }
  bool all_quads() const { return offsets.empty(); }

  Index first_corner(Index face) const { return all_quads() ? 4 * face : offsets[face]; }
  Index sides(Index face) const { return all_quads() ? 4 : offsets[face + 1] - offsets[face]; }
  Span vertices(Index face) const { return {vertex.data() + first_corner(face), sides(face)}; }
  Index face_of(Index corner) const { return all_quads() ? corner >> 2 : corner_face[corner]; }
  Index next(Index corner) const
  {
    if (all_quads())
      return (corner & ~3) | ((corner + 1) & 3);
    return corner + 1 == offsets[corner_face[corner] + 1] ? offsets[corner_face[corner]] : corner + 1;
  }
  Index previous(Index corner) const
  {
    if (all_quads())
      return (corner & ~3) | ((corner + 3) & 3);
    return corner == offsets[corner_face[corner]] ? offsets[corner_face[corner] + 1] - 1 : corner - 1;
  }

  float sharpness(Index edge) const { return edge_sharpness.empty() ? 0 : edge_sharpness[edge]; }
  bool is_sharp(Index edge) const { return sharpness(edge) >= infinitely_sharp; }
  bool is_boundary(Index edge) const { return across[edge] == edge; }
  bool is_manifold(Index edge) const { return across[across[edge]] == edge; }
  /// Whether this corner is the lowest of those on its edge, so that a loop meets each edge once.
  bool leads_edge(Index edge) const
  {
    for (Index other = across[edge]; other != edge; other = across[other])
      if (other < edge)
        return false;
    return true;
  }

  /// The same face and vertex, with the other edge.
  Spoke other_edge(Spoke spoke) const
  {
    return {spoke.corner, spoke.edge == spoke.corner ? previous(spoke.corner) : spoke.corner};
  }
  /// The same vertex and edge, in the neighbouring face.
  Spoke other_face(Spoke spoke) const
  {
    const Index edge = across[spoke.edge];
    return {vertex[edge] == vertex[spoke.corner] ? edge : next(edge), edge};
  }
  /// The same face and edge, at the other end.
  Spoke other_end(Spoke spoke) const
  {
    return {spoke.edge == spoke.corner ? next(spoke.edge) : spoke.edge, spoke.edge};
  }
  Index far_vertex(Spoke spoke) const { return vertex[other_end(spoke).corner]; }

  /// The fan that `corner` is in. It turns the way that the corner's face winds and, if closed, starts there.
  void find_fan(Index corner, Fan& fan) const;

  /// Sets `offsets` and `corner_face` from the first corner of each face.
  void set_faces(Span first_corners);
  /// Sets `vertex_corner` to the lowest corner at each of `count` vertices.
  void find_vertex_corners(Index count);
};

Topology topology_of(const ControlMesh& mesh);

/// The sharpness one level finer.
inline float worn(float sharpness)
{
  return sharpness >= infinitely_sharp ? sharpness : std::max(sharpness - 1, 0.0F);
}

/// The faces that `levels` subdivisions make, as a double because it may be far too many.
double faces_after(const Lists& faces, int levels);

} // namespace subdiv
