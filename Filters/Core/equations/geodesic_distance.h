#pragma once

#include "equations/problem.h"
#include "space/solved_field.h"

namespace subdiv {

/// What is shown on a part that has no source.
constexpr double unreached_distance = -1;

/// The length of the shortest path along a surface to a source.
struct GeodesicDistance
{
  /// Its one part is Distance. Its space leaves out the source's faces, and its one region is the parts with no source.
  SolvedField solved;
  int iterations = 0;
  double area = 0;
};

/// The distance from the vertices that the where `from` picks, and the edges and faces between them. If it is blank,
/// from the highest vertex. Warns of parts with no source. Throws InputError, LimitError or SolverError.
GeodesicDistance geodesic_distance(const ControlMesh& mesh, const std::string& from,
                                   const Discretisation& discretisation, Context& context);

/// The limit surface of the same `mesh`, with the point arrays Distance and Gradient. A `level` of -1 picks one.
Tessellation display(const ControlMesh& mesh, const GeodesicDistance& distance, int level, Context& context);

} // namespace subdiv
