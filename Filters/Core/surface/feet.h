#pragma once

#include "surface/pieces.h"

namespace subdiv {

/// The point of a limit that is nearest to another.
struct Foot
{
  Place place;
  Eigen::RowVector3d position = Eigen::RowVector3d::Zero();
  double distance = HUGE_VAL;
  /// The directions in which it would follow the other point: orthonormal rows, or zero ones. A foot has two inside
  /// a face, one on a curve or held by an edge, and none held by a corner.
  Eigen::Matrix<double, 2, 3> slides = Eigen::Matrix<double, 2, 3>::Zero();
};

/// For each of `queries`, the nearest point on `part` of the limit of `points`. The part must not be empty.
/// Pieces are tried in the order of the distance to their boxes, until none can be nearer.
std::vector<Foot> find_feet(const LimitBasis& basis, const Points& points, LimitPart part, const Points& queries,
                            Context& context);

/// For each vertex, whether none of `feet` is on an element around it.
std::vector<char> loose_vertices(const LimitBasis& basis, const std::vector<Foot>& feet);

} // namespace subdiv
