#pragma once

#include "surface/patch.h"

namespace subdiv {

/// The 4 x 4 control points of a bicubic Bezier patch, with u running fastest.
using BezierNet = Eigen::Matrix<double, 16, 3, Eigen::RowMajor>;
/// A point of a surface and its derivatives: a row for each of `Derivative`.
using SurfaceJet = Eigen::Matrix<double, derivative_count, 3, Eigen::RowMajor>;

/// Writes the 16 Bezier coefficients of a regular patch. `nodes` and `net` have rows of `width` values.
void to_bezier(const Patch& patch, const double* nodes, int width, double* net);

SurfaceJet bezier_jet(const BezierNet& net, double u, double v);

/// The parameters from `low` to `high`: the whole unit square, one of its sides or one of its corners.
struct ParameterRange
{
  Eigen::Vector2d low{0, 0}, high{1, 1};
};

struct NetPoint
{
  Eigen::Vector2d parameters;
  SurfaceJet jet;
};

/// The point nearest to `point`, by Newton's method. The net must be flat enough to have only one such.
NetPoint nearest_on_net(const BezierNet& net, const ParameterRange& range, const Eigen::RowVector3d& point);

} // namespace subdiv
