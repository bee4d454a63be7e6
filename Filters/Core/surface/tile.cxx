#include "surface/tile.h"

#include "surface/neighbourhood.h"

namespace subdiv {
namespace {

/// B-spline coefficients from the four slots of one direction.
Eigen::Matrix4d slots_to_b_splines(bool sharp_low, bool sharp_high)
{
  Eigen::Matrix4d map = Eigen::Matrix4d::Identity();
  if (sharp_low)
    map.row(0) << 6, -4, -1, 0;
  if (sharp_high)
    map.row(3) << 0, -1, -4, 6;
  return map;
}

/// The slots of the low half of an interval from those of the whole.
Eigen::Matrix4d slots_of_half(bool sharp_low, bool sharp_high)
{
  Eigen::Matrix4d half;
  half << 4, 4, 0, 0, 1, 6, 1, 0, 0, 4, 4, 0, 0, 1, 6, 1;
  half = half * slots_to_b_splines(sharp_low, sharp_high) / 8;
  if (sharp_low)
    half.row(0) << 1, 0, 0, 0;
  return half;
}

/// The product of a map along u and one along v, for a tile whose columns are turned to start at `corner`.
Matrix tensor_product(const Eigen::Matrix4d& along_u, const Eigen::Matrix4d& along_v, int corner)
{
  Matrix product(tile_size, tile_size);
  for (int column = 0; column < tile_size; ++column) {
    int i = column % 4, j = column / 4;
    for (int turn = 0; turn < corner; ++turn)
      i = std::exchange(j, 3 - i);
    for (int row = 0; row < tile_size; ++row)
      product(row, column) = along_u(row % 4, i) * along_v(row / 4, j);
  }
  return product;
}

Matrix child_weights(int sharp_sides, int corner)
{
  const auto sharp = [&](int side) { return (sharp_sides >> (side + corner) % 4 & 1) != 0; };
  return tensor_product(slots_of_half(sharp(3), sharp(1)), slots_of_half(sharp(0), sharp(2)), corner);
}

} // namespace

Eigen::Matrix<double, 3, 4> cubic_b_splines(double t)
{
  const double s = 1 - t;
  Eigen::Matrix<double, 3, 4> splines;
  splines.row(0) << s * s * s, 4 + t * t * (3 * t - 6), 4 + s * s * (3 * s - 6), t * t * t;
  splines.row(0) /= 6;
  splines.row(1) << -s * s / 2, t * (1.5 * t - 2), s * (2 - 1.5 * s), t * t / 2;
  splines.row(2) << s, 3 * t - 2, 3 * s - 2, t;
  return splines;
}

Matrix plain_basis(double u, double v)
{
  constexpr std::array<int, derivative_count> order_u{0, 1, 0, 2, 1, 0}, order_v{0, 0, 1, 0, 1, 2};
  const auto along_u = cubic_b_splines(u), along_v = cubic_b_splines(v);
  Matrix basis(derivative_count, tile_size);
  for (int row = 0; row < derivative_count; ++row)
    for (int slot = 0; slot < tile_size; ++slot)
      basis(row, slot) = along_u(order_u[row], slot % 4) * along_v(order_v[row], slot / 4);
  return basis;
}

const Patch& tile_patch(int sharp_sides)
{
  using Patches = std::array<Patch, 16>;
  static const std::unique_ptr<const Patches> all = [] {
    auto patches = std::make_unique<Patches>();
    for (int sides = 0; sides < size_of(*patches); ++sides) {
      const auto sharp = [&](int side) { return sides >> side % 4 & 1; };
      Patch& patch = (*patches)[sides];
      patch.size = tile_size;
      patch.regular = true;
      if (sides != 0)
        patch.to_plain = sparse_rows_of(
            tensor_product(slots_to_b_splines(sharp(3), sharp(1)), slots_to_b_splines(sharp(0), sharp(2)), 0));
      for (int corner = 0; corner < 4; ++corner)
        patch.children_.push_back(
            {&(*patches)[sharp(corner) | sharp(corner + 3) << 3], sparse_rows_of(child_weights(sides, corner))});
    }
    return patches;
  }();
  return (*all)[sharp_sides];
}

std::unique_ptr<Patch> polynomial_patch(const Matrix& to_plain)
{
  auto patch = std::make_unique<Patch>();
  patch->size = static_cast<Index>(to_plain.cols());
  patch->regular = true;
  patch->to_plain = sparse_rows_of(to_plain);
  for (int corner = 0; corner < 4; ++corner)
    patch->children_.push_back(
        {&tile_patch(0), sparse_rows_of(pulled_back(child_weights(0, corner), patch->to_plain, patch->size))});
  return patch;
}

} // namespace subdiv
