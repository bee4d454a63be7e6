#include "mesh/curves.h"

#include "base/memory.h"

#include <algorithm>
#include <cmath>

namespace subdiv {
namespace {

/// A value on a curve that is `weights` times the values at four vertices. Zero weights do not spread a NaN.
template <class Table>
void blend_curve_rows(const Table& from, const CurveBasis& basis, const Eigen::RowVector4d& weights, Table& to,
                      Index row)
{
  to.row(row).setZero();
  for (int i = 0; i < 4; ++i)
    if (weights[i] != 0)
      to.row(row) += weights[i] * from.row(basis.vertices[i]);
}

/// The finer control points or the limit points, each straight from the coarse polygon.
ControlMesh sample_curves(const ControlMesh& coarse, int levels, bool on_limit, Context& context)
{
  ControlMesh fine;
  fine.curve_source = coarse.curve_source;
  if (coarse.curves.size() == 0)
    return fine;
  std::vector<const Matrix*> sources;
  double bytes_each = 100;
  for (const Array& array : coarse.point_arrays)
    if (array.smooth) {
      sources.push_back(&array.values);
      fine.point_arrays.push_back({array.name, {}});
      bytes_each += 20.0 * static_cast<double>(array.values.cols());
    }
  const Index segments = size_of(coarse.curves.items) - coarse.curves.size();
  require_levels_fit(
      on_limit ? "Level" : "Levels", levels, "segments", [&](int level) { return std::ldexp(segments, level); },
      bytes_each);

  const Index steps = Index{1} << levels;
  Index count = levels == 0 ? coarse.vertex_count() : 0;
  for (Index curve = 0; curve < coarse.curves.size(); ++curve) {
    const Span vertices = coarse.curves[curve];
    std::vector<Index> numbers(vertices.begin(), vertices.end());
    if (levels > 0) {
      numbers.resize(static_cast<std::size_t>(vertices.size() - 1) * steps + 1);
      std::generate(numbers.begin(), numbers.end() - 1, [&] { return count++; });
      numbers.back() = is_closed_curve(vertices) ? numbers.front() : count++;
    }
    fine.curves.add(numbers);
  }
  fine.points.resize(count, 3);
  for (std::size_t array = 0; array < sources.size(); ++array)
    fine.point_arrays[array].values.resize(count, sources[array]->cols());

  // With knots h apart, a cubic spline s has the control points s - s'' h^2 / 6.
  const double lift = on_limit ? 0 : 1 / (6.0 * steps * steps);
  for (Index curve = 0; curve < coarse.curves.size(); ++curve) {
    const Span numbers = fine.curves[curve];
    for (Index i = 0; i < numbers.size(); ++i) {
      if (i % 16384 == 0)
        context.poll();
      const CurveBasis basis = curve_basis(coarse.curves[curve], static_cast<double>(i) / steps);
      const Eigen::RowVector4d weights = basis.weights.row(0) - lift * basis.weights.row(2);
      blend_curve_rows(coarse.points, basis, weights, fine.points, numbers[i]);
      for (std::size_t array = 0; array < sources.size(); ++array)
        blend_curve_rows(*sources[array], basis, weights, fine.point_arrays[array].values, numbers[i]);
    }
  }
  return fine;
}

/// The five-point Gauss rule for the length of the quadratic velocity v0 + v1 u + v2 u^2 / 2.
double gauss_length(const Eigen::Matrix3d& velocity, double from, double to)
{
  constexpr std::array<double, 5> nodes{-0.9061798459386640, -0.5384693101056831, 0, 0.5384693101056831,
                                        0.9061798459386640};
  constexpr std::array<double, 5> weights{0.2369268850561891, 0.4786286704993665, 128.0 / 225, 0.4786286704993665,
                                          0.2369268850561891};
  double sum = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const double u = (from + to + nodes[i] * (to - from)) / 2;
    sum += weights[i] * (Eigen::RowVector3d(1, u, u * u / 2) * velocity).norm();
  }
  return sum * (to - from) / 2;
}

double segment_length(const Points& points, Span curve, Index segment)
{
  const Eigen::Matrix3d start = curve_point(points, curve, segment), end = curve_point(points, curve, segment + 1);
  Eigen::Matrix3d velocity;
  velocity << start.row(1), start.row(2), end.row(2) - start.row(2);

  // The speed has a kink where the velocity vanishes, so split the integral at the roots of its components.
  std::vector<double> cuts{0, 1};
  for (int axis = 0; axis < 3; ++axis) {
    const double c = velocity(0, axis), b = velocity(1, axis), a = velocity(2, axis) / 2;
    const double q = -(b + std::copysign(std::sqrt(b * b - 4 * a * c), b)) / 2;
    for (const double root : {q / a, c / q})
      if (root > 0 && root < 1)
        cuts.push_back(root);
  }
  std::sort(cuts.begin(), cuts.end());
  std::vector<std::pair<double, double>> pending;
  for (std::size_t i = 1; i < cuts.size(); ++i)
    pending.emplace_back(cuts[i - 1], cuts[i]);

  const double tolerance = 1e-13 * velocity.norm();
  double length = 0;
  while (!pending.empty()) {
    const auto [from, to] = pending.back();
    pending.pop_back();
    const double middle = (from + to) / 2,
                 halves = gauss_length(velocity, from, middle) + gauss_length(velocity, middle, to);
    if (std::abs(halves - gauss_length(velocity, from, to)) > tolerance) {
      pending.emplace_back(from, middle);
      pending.emplace_back(middle, to);
    } else {
      length += halves;
    }
  }
  return length;
}

} // namespace

CurveBasis curve_basis(Span curve, double parameter)
{
  const Index segments = curve.size() - 1;
  const bool closed = is_closed_curve(curve);
  if (closed)
    parameter -= segments * std::floor(parameter / segments);
  parameter = parameter > 0 ? std::min<double>(parameter, segments) : 0;
  const Index segment = std::min(static_cast<Index>(parameter), segments - 1);
  const double u = parameter - segment, v = 1 - u;

  CurveBasis basis;
  basis.weights.row(0) << v * v * v / 6, 2.0 / 3 - u * u * (1 + v) / 2, 2.0 / 3 - v * v * (1 + u) / 2, u * u * u / 6;
  basis.weights.row(1) << -v * v / 2, u * (3 * u - 4) / 2, v * (4 - 3 * v) / 2, u * u / 2;
  basis.weights.row(2) << v, 3 * u - 2, 3 * v - 2, u;
  for (Index i = 0; i < 4; ++i) {
    const Index position = segment - 1 + i;
    basis.vertices[i] = curve[closed ? (position + segments) % segments : std::clamp(position, 0, segments)];
  }
  const auto mirror = [&](int ghost, int end, int inner) {
    basis.weights.col(end) += 2 * basis.weights.col(ghost);
    basis.weights.col(inner) -= basis.weights.col(ghost);
    basis.weights.col(ghost).setZero();
  };
  if (!closed && segment == 0)
    mirror(0, 1, 2);
  if (!closed && segment == segments - 1)
    mirror(3, 2, 1);
  return basis;
}

Eigen::Matrix3d curve_point(const Points& points, Span curve, double parameter)
{
  const CurveBasis basis = curve_basis(curve, parameter);
  // Differences keep the derivatives accurate far from the origin.
  const Eigen::RowVector3d origin = points.row(basis.vertices[1]);
  Eigen::Matrix3d result = Eigen::Matrix3d::Zero();
  for (int i = 0; i < 4; ++i)
    result += basis.weights.col(i) * (points.row(basis.vertices[i]) - origin);
  result.row(0) += origin;
  return result;
}

ControlMesh subdivide_curves(const ControlMesh& curves, int levels, Context& context)
{
  if (levels != 0)
    return sample_curves(curves, levels, false, context);
  ControlMesh same = curves;
  std::vector<Array>& arrays = same.point_arrays;
  arrays.erase(std::remove_if(arrays.begin(), arrays.end(), [](const Array& array) { return !array.smooth; }),
               arrays.end());
  return same;
}

ControlMesh limit_curves(const ControlMesh& curves, int level, Context& context)
{
  return sample_curves(curves, level, true, context);
}

double curve_length(const ControlMesh& mesh, Context& context)
{
  double length = 0;
  for (Index curve = 0; curve < mesh.curves.size(); ++curve)
    for (Index segment = 0; segment + 1 < mesh.curves[curve].size(); ++segment) {
      if (segment % 4096 == 0)
        context.poll();
      length += segment_length(mesh.points, mesh.curves[curve], segment);
    }
  return length;
}

} // namespace subdiv
