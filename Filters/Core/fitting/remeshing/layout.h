#pragma once

#include "fitting/remeshing/triangle_mesh.h"

namespace subdiv::remeshing {

/// An edge of a cage, and the part of a line that it follows.
struct LineEdge
{
  Index from, to, line;
  double start, end;
};

/// The faces of a cage, and where they belong on the shape.
struct Layout
{
  Points points;
  Lists faces;
  /// For each face.
  std::vector<Index> patches;
  std::vector<LineEdge> line_edges;
  /// The cage's vertex at each node, by the shape's.
  std::map<Index, Index> nodes;
};

/// Joins triangles in pairs, into as many good quads as there can be, and evens the faces out on the shape.
Layout quad_layout(TriangleMesh mesh, Context& context);

} // namespace subdiv::remeshing
