#include "surface/dense.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "surface/dense.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A block of the product, whose sums stay in registers.
template <int Columns, int Vectors>
HWY_INLINE void evaluate_block(const double* table, std::ptrdiff_t stride, Index nodes, const double* values,
                               std::ptrdiff_t width, double* result, std::ptrdiff_t length)
{
  const hn::ScalableTag<double> d;
  constexpr std::ptrdiff_t step = hn::MaxLanes(d);
  hn::Vec<decltype(d)> sums[Columns][Vectors];
  for (int column = 0; column < Columns; ++column)
    for (int vector = 0; vector < Vectors; ++vector)
      sums[column][vector] = hn::Zero(d);
  for (Index node = 0; node < nodes; ++node, table += stride, values += width)
    for (int column = 0; column < Columns; ++column)
      for (int vector = 0; vector < Vectors; ++vector)
        sums[column][vector] =
            hn::MulAdd(hn::Set(d, values[column]), hn::Load(d, table + vector * step), sums[column][vector]);
  for (int column = 0; column < Columns; ++column)
    for (int vector = 0; vector < Vectors; ++vector)
      hn::StoreU(sums[column][vector], d, result + column * length + vector * step);
}

template <int Columns>
void evaluate_columns(const Table& table, const double* values, int width, std::ptrdiff_t length, double* result)
{
  constexpr std::ptrdiff_t step = hn::MaxLanes(hn::ScalableTag<double>());
  const std::ptrdiff_t stride = std::ptrdiff_t{derivative_count} * padded(table.points());
  std::ptrdiff_t done = 0;
  for (; done + 3 * step <= length; done += 3 * step)
    evaluate_block<Columns, 3>(table.by_node() + done, stride, table.nodes(), values, width, result + done, length);
  for (; done < length; done += step)
    evaluate_block<Columns, 1>(table.by_node() + done, stride, table.nodes(), values, width, result + done, length);
}

/// One derivative of one column of a plain tile, from the cubic along u in each of its four rows.
template <class Pack>
HWY_INLINE void blend_rows(const Table& table, int order, const Pack* rows, double* result)
{
  const hn::ScalableTag<double> d;
  const double* splines = table.on_side(order, 0);
  const std::ptrdiff_t side = table.side(), stride = padded(table.side());
  for (std::ptrdiff_t v = 0; v < side; ++v) {
    Pack sum = hn::Set(d, splines[v]) * rows[0];
    for (int j = 1; j < 4; ++j)
      sum = hn::MulAdd(hn::Set(d, splines[j * stride + v]), rows[j], sum);
    hn::StoreU(sum, d, result + v * side);
  }
}

/// A plain tile, a direction at a time. Vector stores overrun a row, so u runs backward to overwrite the excess.
void evaluate_tile(const Table& table, const double* values, std::ptrdiff_t width, int derivatives, double* result)
{
  const hn::ScalableTag<double> d;
  constexpr int step = hn::MaxLanes(d);
  constexpr int orders[derivative_count][2] = {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}};
  for (int u = (table.side() - 1) / step * step; u >= 0; u -= step)
    for (int order = 0; order < (derivatives > duu ? 3 : 2); ++order) {
      hn::Vec<decltype(d)> rows[4];
      for (int j = 0; j < 4; ++j) {
        rows[j] = hn::Zero(d);
        for (int i = 0; i < 4; ++i)
          rows[j] =
              hn::MulAdd(hn::Set(d, values[(4 * j + i) * width]), hn::Load(d, table.on_side(order, i) + u), rows[j]);
      }
      for (int derivative = 0; derivative < derivatives; ++derivative)
        if (orders[derivative][0] == order)
          blend_rows(table, orders[derivative][1], rows, result + derivative * padded(table.points()) + u);
    }
}

void evaluate_table(const Table& table, const double* values, int width, int derivatives, double* result)
{
  const std::ptrdiff_t length = std::ptrdiff_t{derivatives} * padded(table.points());
  int column = 0;
  // In a small grid, a full vector store would overrun the buffer in the last row.
  if (const int side = table.side(); side > 0 && table.points() - side + padded(side) <= padded(table.points()))
    for (; column < width; ++column)
      evaluate_tile(table, values + column, width, derivatives, result + column * length);
  for (; column + 3 <= width; column += 3)
    evaluate_columns<3>(table, values + column, width, length, result + column * length);
  for (; column < width; ++column)
    evaluate_columns<1>(table, values + column, width, length, result + column * length);
}

void step_down_kernel(const SparseRows& weights, const double* above, std::ptrdiff_t width, double* below)
{
  const hn::CappedTag<double, overrun + 1> d;
  constexpr std::ptrdiff_t step = hn::MaxLanes(d);
  const Index *offsets = weights.offsets.data(), *nodes = weights.columns.data(), count = weights.size();
  const double* shares = weights.weights.data();
  // The last columns' stores overrun into the next row. Going backward overwrites that excess.
  for (std::ptrdiff_t column = (width + step - 1) / step * step - step; column >= 0; column -= step) {
    const double* values = above + width + column;
    auto first = hn::Zero(d);
    for (Index row = 0, entry = 0; row < count; ++row) {
      auto sum = hn::Neg(first);
      for (const Index end = offsets[row + 1]; entry < end; ++entry)
        sum = hn::MulAdd(hn::Set(d, shares[entry]), hn::LoadU(d, values + nodes[entry] * width), sum);
      if (row == 0) {
        first = sum;
        sum = hn::Zero(d);
        hn::StoreU(hn::LoadU(d, above + column) + first, d, below + column);
      }
      hn::StoreU(sum, d, below + (row + 1) * width + column);
    }
  }
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(evaluate_table);
HWY_EXPORT(step_down_kernel);

void evaluate(const Table& table, const double* values, int width, int derivatives, double* result)
{
  HWY_DYNAMIC_DISPATCH(evaluate_table)(table, values, width, derivatives, result);
}

void step_down(const SparseRows& weights, const double* above, int width, double* below)
{
  HWY_DYNAMIC_DISPATCH(step_down_kernel)(weights, above, width, below);
}

} // namespace subdiv
#endif
