#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// Points with their shares, which add up to 1, of an area, a length or a cloud.
struct Cloud
{
  Points points;
  Vector weights;

  Index size() const { return static_cast<Index>(points.rows()); }
  Eigen::RowVector3d centre() const { return weights.transpose().lazyProduct(points); }
  /// The root of the mean squared distance from the centre.
  double radius() const { return std::sqrt(weights.dot((points.rowwise() - centre()).rowwise().squaredNorm())); }
  /// At most `count` points that stand for all.
  Cloud thinned(Index count) const;
};

/// How long the cells of a target may be, near a point, before its vertices alone no longer describe it.
using Spacing = std::function<double(const Eigen::RowVector3d&)>;

/// `target` in triangles and quads, without the points that its cells, if it has any, do not use.
/// Throws InputError if nothing is left, or a point is not finite.
ControlMesh checked_target(const ControlMesh& target, Context& context);

/// The target's own points, and after them more on its large cells. A scan's vertices are on the true shape, and
/// its facets are not, so small cells get none.
Cloud sample_target(const ControlMesh& target, const Spacing& spacing, Context& context);

/// Points on the boundary of the target's faces, and the ends of its curves, if asked for. Seams are no boundary.
Points sample_rim(const ControlMesh& target, bool of_faces, bool of_curves, const Spacing& spacing);

} // namespace subdiv
