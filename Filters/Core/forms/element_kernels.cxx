#include "forms/element_kernels.h"

#include "surface/neighbourhood.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "forms/element_kernels.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::ScalableTag<double>;
using Pack = hn::Vec<Doubles>;
constexpr int pack_size = hn::MaxLanes(Doubles());

/// What some trial functions, at one point, multiply the test function's value and derivatives by.
struct Trial
{
  Pack value, along_u, along_v;
};

HWY_INLINE Trial trial_at(const Table& table, const MatrixFactors& factors, int point, int column)
{
  const Doubles d;
  const Pack slope_u = hn::Load(d, table.at_point(du, point) + column);
  const Pack slope_v = hn::Load(d, table.at_point(dv, point) + column);
  const Pack uv = hn::Set(d, factors.uv[point * lanes]);
  return {hn::Set(d, factors.mass[point * lanes]) * hn::Load(d, table.at_point(d0, point) + column),
          hn::MulAdd(hn::Set(d, factors.uu[point * lanes]), slope_u, uv * slope_v),
          hn::MulAdd(hn::Set(d, factors.vv[point * lanes]), slope_v, uv * slope_u)};
}

void piece_matrix_kernel(const Table& table, const MatrixFactors& factors, double* matrix)
{
  const Doubles d;
  const int stride = padded(table.nodes());
  for (int column = 0; column < stride; column += pack_size)
    for (int first = 0; first < table.nodes(); first += lanes) {
      Pack sums[lanes];
      for (Pack& sum : sums)
        sum = hn::Zero(d);
      for (int point = 0; point < table.points(); ++point) {
        const Trial trial = trial_at(table, factors, point, column);
        for (int row = 0; row < lanes; ++row) {
          sums[row] = hn::MulAdd(hn::Set(d, table.at_point(d0, point)[first + row]), trial.value, sums[row]);
          sums[row] = hn::MulAdd(hn::Set(d, table.at_point(du, point)[first + row]), trial.along_u, sums[row]);
          sums[row] = hn::MulAdd(hn::Set(d, table.at_point(dv, point)[first + row]), trial.along_v, sums[row]);
        }
      }
      for (int row = 0; row < lanes; ++row)
        hn::Store(sums[row], d, matrix + (first + row) * stride + column);
    }
}

void tile_matrix_kernel(const Table& table, const LineTable& line, const MatrixFactors& factors, double* matrix)
{
  const Doubles d;
  const auto& values = line.splines[0];
  const auto& slopes = line.splines[1];
  for (int column = 0; column < tile_size; column += pack_size) {
    Pack sums[tile_size];
    for (Pack& sum : sums)
      sum = hn::Zero(d);
    for (int v = 0; v < line.count; ++v) {
      Pack by_value[4], by_slope[4];
      for (int i = 0; i < 4; ++i)
        by_value[i] = by_slope[i] = hn::Zero(d);
      for (int u = 0; u < line.count; ++u) {
        const Trial trial = trial_at(table, factors, v * line.count + u, column);
        for (int i = 0; i < 4; ++i) {
          const Pack value = hn::Set(d, values[u][i]);
          by_value[i] =
              hn::MulAdd(hn::Set(d, slopes[u][i]), trial.along_u, hn::MulAdd(value, trial.value, by_value[i]));
          by_slope[i] = hn::MulAdd(value, trial.along_v, by_slope[i]);
        }
      }
      for (int j = 0; j < 4; ++j)
        for (int i = 0; i < 4; ++i) {
          Pack& sum = sums[4 * j + i];
          sum =
              hn::MulAdd(hn::Set(d, values[v][j]), by_value[i], hn::MulAdd(hn::Set(d, slopes[v][j]), by_slope[i], sum));
        }
    }
    for (int row = 0; row < tile_size; ++row)
      hn::Store(sums[row], d, matrix + row * tile_size + column);
  }
}

void piece_load_kernel(const Table& table, int derivative, const double* factor, double* load)
{
  const Doubles d;
  for (int column = 0; column < table.nodes(); column += pack_size) {
    Pack sum = derivative == d0 ? hn::Zero(d) : hn::Load(d, load + column);
    for (int point = 0; point < table.points(); ++point)
      sum = hn::MulAdd(hn::Set(d, factor[point * lanes]), hn::Load(d, table.at_point(derivative, point) + column), sum);
    hn::Store(sum, d, load + column);
  }
}

/// Adds the transpose of `weights` times `Columns` columns of `rows` to those of `result`.
template <int Columns>
HWY_INLINE void spread_columns(const SparseRows& weights, const double* rows, std::ptrdiff_t width, double* result)
{
  const Doubles d;
  const Index *columns = weights.columns.data(), *offsets = weights.offsets.data(), count = weights.size();
  const double* shares = weights.weights.data();
  for (Index row = 0, entry = 0; row < count; ++row) {
    Pack sources[Columns / pack_size];
    for (int pack = 0; pack < Columns / pack_size; ++pack)
      sources[pack] = hn::Load(d, rows + row * width + pack * pack_size);
    for (const Index end = offsets[row + 1]; entry < end; ++entry) {
      const Pack share = hn::Set(d, shares[entry]);
      double* target = result + columns[entry] * width;
      for (int pack = 0; pack < Columns / pack_size; ++pack, target += pack_size)
        hn::Store(hn::MulAdd(share, sources[pack], hn::Load(d, target)), d, target);
    }
  }
}

HWY_INLINE void spread_rows(const SparseRows& weights, const double* rows, int width, double* result)
{
  int at = 0;
  for (; width - at == 3 * lanes || width - at > 4 * lanes; at += 3 * lanes)
    spread_columns<3 * lanes>(weights, rows + at, width, result + at);
  for (; width - at >= 2 * lanes; at += 2 * lanes)
    spread_columns<2 * lanes>(weights, rows + at, width, result + at);
  if (at < width)
    spread_columns<lanes>(weights, rows + at, width, result + at);
}

void lift_kernel(const SparseRows& weights, const double* child, Index parent_size, double* scratch, double* parent)
{
  const int child_stride = padded(weights.size()), parent_stride = padded(parent_size);
  double* half = scratch;
  double* turned = scratch + parent_stride * child_stride;
  std::fill(half, turned, 0.0);
  spread_rows(weights, child, child_stride, half);
  for (Index row = 0; row < weights.size(); ++row)
    for (int column = 0; column < parent_stride; ++column)
      turned[row * parent_stride + column] = half[column * child_stride + row];
  spread_rows(weights, turned, parent_stride, parent);
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(piece_matrix_kernel);
HWY_EXPORT(tile_matrix_kernel);
HWY_EXPORT(piece_load_kernel);
HWY_EXPORT(lift_kernel);

void piece_matrix(const Table& table, const MatrixFactors& factors, double* matrix)
{
  HWY_DYNAMIC_DISPATCH(piece_matrix_kernel)(table, factors, matrix);
}

void tile_matrix(const Table& table, const LineTable& line, const MatrixFactors& factors, double* matrix)
{
  HWY_DYNAMIC_DISPATCH(tile_matrix_kernel)(table, line, factors, matrix);
}

void piece_load(const Table& table, int derivative, const double* factor, double* load)
{
  HWY_DYNAMIC_DISPATCH(piece_load_kernel)(table, derivative, factor, load);
}

void lift_matrix(const SparseRows& weights, const double* child, Index parent_size, double* scratch, double* parent)
{
  HWY_DYNAMIC_DISPATCH(lift_kernel)(weights, child, parent_size, scratch, parent);
}

} // namespace subdiv
#endif
