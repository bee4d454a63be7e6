#pragma once

#include "base/types.h"

#include <cmath>

namespace subdiv {

/// Coordinates in which some points are about zero and of about unit size, whatever the user's units.
class UnitFrame
{
public:
  explicit UnitFrame(const Points& points) : origin_(points.colwise().minCoeff() / 2 + points.colwise().maxCoeff() / 2)
  {
    const double size = (points.colwise().maxCoeff() - points.colwise().minCoeff()).stableNorm();
    unit_ = size > 0 ? size : 1;
  }

  double unit() const { return unit_; }
  Points into(const Points& points) const { return (points.rowwise() - origin_) / unit_; }
  Points out_of(const Points& points) const { return (points * unit_).rowwise() + origin_; }

private:
  Eigen::RowVector3d origin_;
  double unit_;
};

} // namespace subdiv
