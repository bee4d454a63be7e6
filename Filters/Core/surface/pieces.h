#pragma once

#include "surface/bezier_net.h"
#include "surface/limit_basis.h"
#include "surface/node_values.h"

namespace subdiv {

/// The points between `low` and `high` along three axes, which are the rows of `axes`.
struct TurnedBox
{
  Eigen::Matrix3d axes;
  Eigen::Vector3d low, high;

  /// The smallest box with these axes around `count` points.
  static TurnedBox around(const Eigen::Matrix3d& axes, const double* points, Index count);
  double distance(const Eigen::RowVector3d& point) const
  {
    const Eigen::Vector3d turned = axes * point.transpose();
    return (low - turned).cwiseMax(turned - high).cwiseMax(0).norm();
  }
};

/// Which part of a limit is meant. The boundary of a curve is its ends.
enum class LimitPart
{
  whole,
  boundary
};

/// A fairly flat part of an element, with two boxes that hold it.
struct LimitPiece
{
  Place place;
  /// For the boundary, the sides that are on it, as bits. A curve starts at side 3 and ends at side 1. Otherwise 0.
  int sides;
  TurnedBox box;
  Eigen::RowVector3d low, high;
  /// Kept only where the way down to the piece is costly: its patch, and its NodeValues with the offset first.
  const Patch* patch = nullptr;
  std::vector<double> nodes{};
};

/// The bits of `sides` that the child at `corner` of a quad has a half of.
inline int child_sides(int sides, Index corner)
{
  return (sides >> corner & 1) | (sides >> (corner + 3) % 4 & 1) << 3;
}

/// Sets `values` to the nodes of the patch at a place on a face, and returns that patch.
const Patch& descend_to(const LimitBasis& basis, const Points& points, const Place& place, NodeValues& values);
const Patch& descend_to(const LimitBasis& basis, const Points& points, const LimitPiece& piece, NodeValues& values);

/// The part of a curve at `place`, as a net that does not vary with v.
BezierNet curve_net(const LimitBasis& basis, const Points& points, Place place);

/// Pieces that cover `part`.
std::vector<LimitPiece> limit_pieces(const LimitBasis& basis, const Points& points, LimitPart part, Context& context);

} // namespace subdiv
