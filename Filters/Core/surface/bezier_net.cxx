#include "surface/bezier_net.h"

#include <algorithm>
#include <limits>

namespace subdiv {
namespace {

/// Turns four B-spline coefficients, `stride` apart, into Bezier ones.
void line_to_bezier(double* line, std::ptrdiff_t stride)
{
  const double a = line[0], b = line[stride], c = line[2 * stride], d = line[3 * stride];
  constexpr double third = 1.0 / 3, sixth = 1.0 / 6;
  line[0] = (a + 4 * b + c) * sixth;
  line[stride] = (2 * b + c) * third;
  line[2 * stride] = (b + 2 * c) * third;
  line[3 * stride] = (b + 4 * c + d) * sixth;
}

/// Row d has the derivatives of order d.
Eigen::Matrix<double, 3, 4> cubic_bernstein(double t)
{
  const double s = 1 - t;
  Eigen::Matrix<double, 3, 4> values;
  values << s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t,        //
      -3 * s * s, 3 * s * (s - 2 * t), 3 * t * (2 * s - t), 3 * t * t, //
      6 * s, 6 * (t - 2 * s), 6 * (s - 2 * t), 6 * t;
  return values;
}

/// The step from `low` to `high` that minimises a convex quadratic.
Eigen::Vector2d bounded_newton_step(const Eigen::Matrix2d& hessian, const Eigen::Vector2d& gradient,
                                    const Eigen::Vector2d& low, const Eigen::Vector2d& high)
{
  Eigen::Vector2d best(hessian(0, 1) * gradient[1] - hessian(1, 1) * gradient[0],
                       hessian(0, 1) * gradient[0] - hessian(0, 0) * gradient[1]);
  best /= hessian(0, 0) * hessian(1, 1) - hessian(0, 1) * hessian(0, 1);
  if ((best.array() >= low.array() && best.array() <= high.array()).all())
    return best;
  best.setZero();
  double least = 0;
  for (int fixed = 0; fixed < 2; ++fixed)
    for (const double bound : {low[fixed], high[fixed]}) {
      const int other = 1 - fixed;
      Eigen::Vector2d step;
      step[fixed] = bound;
      step[other] =
          std::clamp(-(gradient[other] + hessian(0, 1) * bound) / hessian(other, other), low[other], high[other]);
      if (const double value = step.dot(gradient + hessian * step / 2); value < least) {
        least = value;
        best = step;
      }
    }
  return best;
}

Eigen::Vector2d step_toward_foot(const NetPoint& at, const ParameterRange& range, const Eigen::RowVector3d& point)
{
  const Eigen::RowVector3d gap = at.jet.row(d0) - point;
  const auto tangents = at.jet.middleRows<2>(du);
  Eigen::Matrix2d metric = tangents * tangents.transpose(), bending;
  // Only ratios matter, and products of squared lengths would leave the range of a double sooner.
  const double scale = 1 / (metric.trace() + std::numeric_limits<double>::min());
  Eigen::Vector2d gradient = scale * tangents * gap.transpose();
  const Eigen::Vector3d second = scale * at.jet.middleRows<3>(duu) * gap.transpose();
  bending << second[0], second[1], second[1], second[2];
  metric = scale * metric + 1e-14 * Eigen::Matrix2d::Identity();

  const Eigen::Vector2d low = range.low - at.parameters, high = range.high - at.parameters;
  for (int axis = 0; axis < 2; ++axis)
    if ((low[axis] == 0 && gradient[axis] >= 0) || (high[axis] == 0 && gradient[axis] <= 0)) {
      gradient[axis] = metric(0, 1) = metric(1, 0) = bending(0, 1) = bending(1, 0) = bending(axis, axis) = 0;
      metric(axis, axis) = 1;
    }
  Eigen::Matrix2d hessian = metric + bending;
  if (!(hessian(0, 0) > 0 && hessian(0, 0) * hessian(1, 1) > hessian(0, 1) * hessian(0, 1))) {
    // The Hessian is not positive definite. A tenth of the metric in its place gives a long step downhill.
    hessian = 0.1 * metric;
    hessian.diagonal() += bending.diagonal().cwiseMax(0);
  }
  return bounded_newton_step(hessian, gradient, low, high);
}

} // namespace

void to_bezier(const Patch& patch, const double* nodes, int width, double* net)
{
  const std::ptrdiff_t row = std::ptrdiff_t{4} * width;
  if (patch.is_plain())
    std::copy_n(nodes, 4 * row, net);
  else
    multiply(patch.to_plain, nodes, width, net, 0, 16);
  for (std::ptrdiff_t first = 0; first < row; ++first)
    line_to_bezier(net + first, row);
  for (int line = 0; line < 4; ++line)
    for (int column = 0; column < width; ++column)
      line_to_bezier(net + line * row + column, width);
}

SurfaceJet bezier_jet(const BezierNet& net, double u, double v)
{
  const Eigen::Matrix<double, 3, 4> along_u = cubic_bernstein(u), along_v = cubic_bernstein(v);
  const Eigen::Matrix<double, 12, 3> lines =
      Eigen::Matrix<double, 12, 4>::Map(net.data()).lazyProduct(along_v.transpose());
  constexpr std::array<int, derivative_count> order_u{0, 1, 0, 2, 1, 0}, order_v{0, 0, 1, 0, 1, 2};
  SurfaceJet jet;
  for (int row = 0; row < derivative_count; ++row)
    jet.row(row) = along_u.row(order_u[row]) * Eigen::Matrix<double, 3, 4>::Map(&lines(0, order_v[row])).transpose();
  return jet;
}

NetPoint nearest_on_net(const BezierNet& net, const ParameterRange& range, const Eigen::RowVector3d& point)
{
  const auto net_point = [&](const Eigen::Vector2d& wanted) {
    const Eigen::Vector2d parameters = wanted.cwiseMax(range.low).cwiseMin(range.high);
    return NetPoint{parameters, bezier_jet(net, parameters[0], parameters[1])};
  };
  const auto gap = [&](const NetPoint& at) { return (at.jet.row(d0) - point).squaredNorm(); };

  int nearest = 0;
  (net.rowwise() - point).rowwise().squaredNorm().minCoeff(&nearest);
  const int column = nearest % 4, row = nearest / 4;
  // Start away from the corners, where a vanishing tangent would give no direction of descent.
  NetPoint at = net_point({0.05 + 0.3 * column, 0.05 + 0.3 * row});
  // Below this, the distance changes by less than its rounding, and the step is as good as exact.
  constexpr double short_step = 1e-7;
  for (int iteration = 0; iteration < 50; ++iteration) {
    Eigen::Vector2d step = step_toward_foot(at, range, point);
    if (!step.allFinite())
      break;
    NetPoint next = net_point(at.parameters + step);
    while (gap(next) > gap(at) && step.norm() > short_step)
      next = net_point(at.parameters + (step /= 2));
    at = next;
    if (step.norm() <= short_step)
      break;
  }
  return at;
}

} // namespace subdiv
