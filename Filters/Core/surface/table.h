#pragma once

#include "base/buffer.h"
#include "base/types.h"

#include <tuple>

namespace subdiv {

class Patch;

/// The rows of a basis.
enum Derivative : int
{
  d0, ///< the value
  du,
  dv,
  duu,
  duv,
  dvv,
  derivative_count
};

/// A set of points on the unit square. Those of a square set are numbered with u running fastest.
struct Sampling
{
  enum class Kind
  {
    gauss,      ///< count x count Gauss points
    gauss_side, ///< count Gauss points on `side`
    grid        ///< count x count evenly spaced points, corners included
  };
  Kind kind;
  int count;
  int side = 0;

  int points() const { return kind == Kind::gauss_side ? count : count * count; }
  bool operator<(const Sampling& other) const
  {
    return std::tie(kind, count, side) < std::tie(other.kind, other.count, other.side);
  }
};

/// A quadrature rule on [0, 1].
struct Rule
{
  std::vector<double> points, weights;
};
Rule gauss_rule(int count);

/// The basis of a patch at the points of a sampling, laid out both ways, and padded with zeros for the kernels.
class Table
{
public:
  Table(const Patch& patch, Sampling sampling);

  int points() const { return size_of(weights_); }
  Index nodes() const { return nodes_; }
  const double* weights() const { return weights_.data(); }
  /// padded(nodes()) values.
  const double* at_point(int derivative, int point) const
  {
    return by_point_.data() + std::ptrdiff_t{derivative * points() + point} * padded(nodes_);
  }
  /// For each node, each derivative in turn at padded(points()) points.
  const double* by_node() const { return by_node_.data(); }
  /// For a plain tile on a grid: the points along a side. Otherwise 0.
  int side() const { return side_; }
  /// Then, a derivative of one of the four B-splines at padded(side()) points along it.
  const double* on_side(int order, int spline) const
  {
    return &on_side_[std::size_t{1} * (4 * order + spline) * padded(side_)];
  }

private:
  Index nodes_;
  int side_ = 0;
  std::vector<double> weights_;
  Buffer<double> by_point_, by_node_, on_side_;
};

} // namespace subdiv
