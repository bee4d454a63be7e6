#pragma once

#include "forms/form.h"
#include "space/spaces.h"

namespace subdiv {

/// The vertices, edges and faces that a distance is measured from.
struct GeodesicSource
{
  /// Marks the faces to solve on: those that are not source, on the parts that have some.
  std::vector<char> domain;
  /// Marks the corners of the source's edges.
  std::vector<char> cuts;
  /// The source's edges as the domain sees them, and the rest of its boundary.
  Edges edges, free_boundary;
  /// The source's vertices that are on none of its edges.
  PointSet points;
  /// The corners in the domain at which the distance is a cone: where the source is a point, ends or turns, and where
  /// paths bend round the boundary.
  std::vector<Index> tips;
  Index tip_count = 0;
  /// The faces of the parts with no source.
  std::vector<Index> unreached;
};

/// What the where `from` picks; if it is blank, the vertex whose limit is highest in z.
/// Throws InputError if that is nothing, or leaves nothing to solve on.
GeodesicSource geodesic_source(const ControlMesh& mesh, const Topology& topology, const std::string& from,
                               Context& context);

} // namespace subdiv
