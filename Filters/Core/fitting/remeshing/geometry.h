#pragma once

#include "base/types.h"

#include <Eigen/Geometry>

namespace subdiv::remeshing {

using Point = Eigen::RowVector3d;

constexpr double degree = pi / 180;

inline double angle_between(const Point& a, const Point& b)
{
  return std::atan2(a.cross(b).norm(), a.dot(b));
}

/// Along the normal, and as long as the triangle's area.
inline Point area_vector(const Point& a, const Point& b, const Point& c)
{
  return (b - a).cross(c - a) / 2;
}

} // namespace subdiv::remeshing
