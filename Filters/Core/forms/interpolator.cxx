#include "forms/interpolator.h"

#include "surface/dense.h"
#include "surface/neighbourhood.h"

namespace subdiv {
namespace {

/// The slots and the offset.
constexpr int coefficients_per_column = (tile_size + 1) * lanes;

} // namespace

Interpolator::Interpolator(int width, int derivatives, int points)
    : nodes(width), derivatives_(derivatives), points_(points), coefficients_(width * coefficients_per_column, 0)
{
}

void Interpolator::take(int lane, const Patch& patch, Sampling sampling)
{
  is_tile_[lane] = patch.regular;
  if (!is_tile_[lane]) {
    Buffer<double>& values = evaluated_[lane];
    values.resize(nodes.width() * derivatives_ * padded(points_));
    subdiv::evaluate(patch.table(sampling), nodes.values(), nodes.width(), derivatives_, values.data());
    for (int column = 0; column < nodes.width(); ++column)
      for (int point = 0; point < points_; ++point)
        values[column * derivatives_ * padded(points_) + point] += nodes.offset()[column];
  } else if (patch.is_plain()) {
    take_tile(lane);
  } else {
    nodes.push(patch.to_plain);
    take_tile(lane);
    nodes.pop();
  }
}

void Interpolator::take_points(int lane, const double* points, Span tile_nodes, const double* origin)
{
  is_tile_[lane] = true;
  double* slots = &coefficients_[lane];
  const Eigen::Vector3d first = Eigen::Vector3d::Map(points + std::ptrdiff_t{3} * tile_nodes[0]);
  for (int slot = 0; slot < tile_size; ++slot)
    for (int axis = 0; axis < 3; ++axis)
      slots[axis * coefficients_per_column + slot * lanes] =
          points[std::ptrdiff_t{3} * tile_nodes[slot] + axis] - first[axis];
  for (int axis = 0; axis < 3; ++axis)
    slots[axis * coefficients_per_column + tile_size * lanes] = origin[axis] + first[axis];
}

void Interpolator::take_tile(int lane)
{
  const int width = nodes.width();
  for (int column = 0; column < width; ++column) {
    double* slots = &coefficients_[column * coefficients_per_column + lane];
    const double* values = nodes.values() + column;
    for (int slot = 0; slot < tile_size; ++slot)
      slots[slot * lanes] = values[slot * width];
    slots[tile_size * lanes] = nodes.offset()[column];
  }
}

void Interpolator::evaluate(const LineTable& line, int count, double* arrays)
{
  const bool has_tiles = std::find(is_tile_.begin(), is_tile_.begin() + count, true) != is_tile_.begin() + count;
  for (int column = 0; column < nodes.width(); ++column, arrays += derivative_count * points_ * lanes) {
    if (has_tiles)
      interpolate_tiles(line, &coefficients_[column * coefficients_per_column], derivatives_, arrays);
    for (int lane = 0; lane < lanes; ++lane) {
      if (lane < count && is_tile_[lane])
        continue;
      for (int derivative = 0; derivative < derivatives_; ++derivative)
        for (int point = 0; point < points_; ++point) {
          double* values = arrays + (derivative * points_ + point) * lanes;
          values[lane] = lane < count ? evaluated_[lane][(column * derivatives_ + derivative) * padded(points_) + point]
                                      : values[0];
        }
    }
  }
}

} // namespace subdiv
