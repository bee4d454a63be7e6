#include "basis/dense.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "basis/dense.cxx"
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

void evaluate_table(const Table& table, const double* values, int width, int derivatives, double* result)
{
  const std::ptrdiff_t length = std::ptrdiff_t{derivatives} * padded(table.points());
  int column = 0;
  for (; column + 3 <= width; column += 3)
    evaluate_columns<3>(table, values + column, width, length, result + column * length);
  for (; column < width; ++column)
    evaluate_columns<1>(table, values + column, width, length, result + column * length);
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(evaluate_table);

void evaluate(const Table& table, const double* values, int width, int derivatives, double* result)
{
  HWY_DYNAMIC_DISPATCH(evaluate_table)(table, values, width, derivatives, result);
}

} // namespace subdiv
#endif
