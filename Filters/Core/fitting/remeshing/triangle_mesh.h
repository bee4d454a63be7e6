#pragma once

#include "fitting/remeshing/shape.h"

#include <array>
#include <map>

namespace subdiv::remeshing {

/// Triangles on a shape, which can be split, collapsed and flipped without changing its topology, nodes or lines.
/// Vertices know only their faces, so an edge may have any number of those, wound either way.
/// Numbers are never used again: a removed vertex has no faces, and a removed face no patch.
class TriangleMesh
{
public:
  struct Vertex
  {
    Point position;
    /// The wanted length of the cage's edges here.
    double size = 0;
    NodeKind node = NodeKind::none;
    /// Where it is, if it is on a line and not a node.
    Index line = no_index;
    double along = 0;
    std::vector<Index> faces{};

    bool is_node() const { return node != NodeKind::none; }
    bool is_free() const { return !is_node() && line == no_index; }
  };
  struct Face
  {
    std::array<Index, 3> corners;
    Index patch;

    bool has(Index vertex) const { return corners[0] == vertex || corners[1] == vertex || corners[2] == vertex; }
    /// The corner that is `steps` after `vertex`.
    Index after(Index vertex, int steps) const
    {
      return corners[((corners[0] == vertex ? 0 : corners[1] == vertex ? 1 : 2) + steps) % 3];
    }
    Index opposite(Index a, Index b) const { return corners[0] + corners[1] + corners[2] - a - b; }
  };
  using Edge = std::pair<Index, Index>;

  /// The shape's own triangles, without noise. Nodes keep the shape's numbers for good. Keeps a reference to it.
  explicit TriangleMesh(const Shape& shape);

  std::vector<Vertex> vertices;
  std::vector<Face> faces;

  const Shape& shape() const { return *shape_; }
  const Point& position(Index vertex) const { return vertices[vertex].position; }
  const FeatureLine& line(Index number) const { return shape_->features.lines[number]; }
  Point area_vector_of(Index face) const;
  /// The length of an edge, as a multiple of the wanted size.
  double relative_length(Index a, Index b) const;
  /// Each edge once.
  std::vector<Edge> edges() const;
  /// In ascending order.
  std::vector<Index> neighbours(Index vertex) const;
  /// The first two faces on an edge; no_index for those that it lacks.
  std::array<Index, 2> faces_on(Index a, Index b) const;

  /// The line of each edge that is on one, by its ends in the line's direction.
  const std::map<Edge, Index>& line_edges() const { return line_edges_; }
  bool is_on_line(Index a, Index b) const;
  /// Where such an edge starts and ends on its line. On a closed one, the end may be past its length.
  std::pair<double, double> span(const Edge& edge) const;
  /// The spans from the neighbours of a vertex along its line to the vertex.
  std::pair<double, double> room(Index vertex) const;
  void slide(Index vertex, double distance);
  /// Puts a free vertex at the nearest point of its patch.
  void project(Index vertex);

  /// Returns the new vertex.
  Index split(Index a, Index b);
  bool can_collapse(Index removed, Index kept) const;
  void collapse(Index removed, Index kept);
  bool can_flip(Index a, Index b) const;
  void flip(Index a, Index b);

private:
  void replace(Index face, Index old_vertex, Index new_vertex);
  void detach(Index face, Index vertex);

  const Shape* shape_;
  std::map<Edge, Index> line_edges_;
};

} // namespace subdiv::remeshing
