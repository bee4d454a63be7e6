#include "surface/table.h"

#include "surface/patch.h"
#include "surface/tile.h"

#include <cmath>

namespace subdiv {

Rule gauss_rule(int count)
{
  Rule rule;
  for (int root = 0; root < count; ++root) {
    // Newton's method on the Legendre polynomial.
    double x = -std::cos(pi * (root + 0.75) / (count + 0.5)), slope = 1;
    for (int step = 0; step < 8; ++step) {
      double value = x, before = 1;
      for (int degree = 2; degree <= count; ++degree)
        before = std::exchange(value, ((2 * degree - 1) * x * value - (degree - 1) * before) / degree);
      slope = count * (x * value - before) / (x * x - 1);
      x -= value / slope;
    }
    rule.points.push_back((1 + x) / 2);
    rule.weights.push_back(1 / ((1 - x * x) * slope * slope));
  }
  return rule;
}

Table::Table(const Patch& patch, Sampling sampling) : nodes_(patch.size), weights_(sampling.points())
{
  const int count = sampling.count;
  Rule rule;
  if (sampling.kind == Sampling::Kind::grid) {
    for (int step = 0; step < count; ++step)
      rule.points.push_back(step / (count - 1.0));
    rule.weights.assign(count, 0);
  } else {
    rule = gauss_rule(count);
  }

  if (sampling.kind == Sampling::Kind::grid && patch.is_plain()) {
    side_ = count;
    on_side_.assign(std::size_t{12} * padded(count), 0);
    for (int step = 0; step < count; ++step)
      for (int row = 0; row < 12; ++row)
        on_side_[row * padded(count) + step] = cubic_b_splines(rule.points[step])(row / 4, row % 4);
  }

  by_point_.assign(std::size_t{derivative_count} * points() * padded(nodes_), 0);
  by_node_.assign(std::size_t{derivative_count} * padded(points()) * nodes_, 0);
  for (int point = 0; point < points(); ++point) {
    double u = rule.points[point % count], v = 0;
    weights_[point] = rule.weights[point % count];
    if (sampling.kind == Sampling::Kind::gauss_side) {
      for (int turn = 0; turn < sampling.side; ++turn)
        v = std::exchange(u, 1 - v);
    } else {
      v = rule.points[point / count];
      weights_[point] *= rule.weights[point / count];
    }
    const Matrix basis = patch.basis(u, v);
    for (int derivative = 0; derivative < derivative_count; ++derivative)
      for (Index node = 0; node < nodes_; ++node) {
        by_point_[(derivative * points() + point) * padded(nodes_) + node] = basis(derivative, node);
        by_node_[(node * derivative_count + derivative) * padded(points()) + point] = basis(derivative, node);
      }
  }
}

} // namespace subdiv
