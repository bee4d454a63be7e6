#pragma once

#include "fitting/normal_equations.h"
#include "fitting/point_index.h"
#include "fitting/probes.h"

namespace subdiv {

/// Draws the boundary of a limit, and the ends of its curves, to those of a target.
class Border
{
public:
  Border(const LimitBasis& basis, const ControlMesh& target, const Points& stand_ins, const Spacing& spacing,
         Context& context);

  /// Whether the target has a boundary of its own. Otherwise the outermost of `stand_ins` serve as one.
  bool has_rim() const { return has_rim_; }
  /// For each probe on the boundary, the point of the target's that faces it. So the rims of holes are left out.
  Points goals(const Points& points, Context& context) const;
  /// Pulls on the points of the boundary that are nearest to `goals`. At a `strength` of 1, an edge counts as a face.
  Pulls pulls(const Points& points, Points goals, double strength, Context& context) const;
  const Probes& probes() const { return probes_; }
  /// What the goals are chosen from. Only if there are probes.
  const PointIndex& candidates() const { return *candidates_; }

private:
  Points outside(const Points& points, Context& context) const;

  const LimitBasis& basis_;
  Probes probes_, inward_;
  std::optional<PointIndex> candidates_;
  bool has_rim_ = false;
};

} // namespace subdiv
