#include "algebra/scaled_matrix.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algebra/scaled_matrix.cxx"
#include <hwy/foreach_target.h>

#include "algebra/row_products.h"

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

using Half = ScaledMatrix::Half;
constexpr int stencil = RunPattern::stencil, slice_rows = ScaledMatrix::slice_rows;
constexpr std::ptrdiff_t slice_values = stencil * stencil * slice_rows;

HWY_INLINE void scale_row(const double* values, std::ptrdiff_t count, Half* scaled, float& remainder, double& row_sum)
{
  const hn::ScalableTag<double> d;
  const hn::Rebind<float, decltype(d)> singles;
  const hn::Rebind<hwy::float16_t, decltype(d)> halves;
  auto sum = hn::Zero(d), lost = hn::Zero(d);
  for (std::ptrdiff_t at = 0; at < count; at += hn::MaxLanes(d))
    sum += hn::Abs(hn::Load(d, values + at));
  row_sum = hn::GetLane(hn::SumOfLanes(d, sum));
  const auto factor = hn::Set(d, 1 / row_sum);
  for (std::ptrdiff_t at = 0; at < count; at += hn::MaxLanes(d)) {
    const auto exact = hn::Load(d, values + at) * factor;
    const auto rounded = hn::DemoteTo(halves, hn::DemoteTo(singles, exact));
    hn::StoreU(rounded, halves, reinterpret_cast<hwy::float16_t*>(scaled + at));
    lost += exact - hn::PromoteTo(d, hn::PromoteTo(singles, rounded));
  }
  remainder = static_cast<float>(hn::GetLane(hn::SumOfLanes(d, lost)));
}

void scale_segment(const RunMatrix& matrix, const ScaledMatrix::Segment& segment, Half* scaled, float* remainders,
                   double* row_sums)
{
  const Index* offsets = matrix.pattern->offsets.data();
  for (Index row = segment.begin; row < segment.end; ++row) {
    Half by_run[stencil * run_length];
    scale_row(&matrix.values[offsets[row] * run_length], (offsets[row + 1] - offsets[row]) * run_length,
              segment.sliced ? by_run : scaled + (offsets[row] - offsets[segment.begin]) * run_length, remainders[row],
              row_sums[row]);
    if (!segment.sliced)
      continue;
    Half* diagonals = scaled + (row - segment.begin) / slice_rows * slice_values + (row - segment.begin) % slice_rows;
    for (int run = 0; run < stencil; ++run)
      for (int step = 0; step < stencil; ++step)
        diagonals[(run * stencil + step) * slice_rows] = by_run[run * run_length + step];
  }
}

HWY_INLINE void multiply_slices(const Index* starts, const Half* values, const float* vector, Index count,
                                float* result)
{
  const hn::CappedTag<float, slice_rows> d;
  for (Index first = 0; first < count; first += slice_rows, values += slice_values)
    for (int lane = 0; lane < slice_rows; lane += hn::MaxLanes(d)) {
      auto total = hn::Zero(d);
      for (int run = 0; run < stencil; ++run) {
        auto sum = hn::Zero(d);
        for (int step = 0; step < stencil; ++step)
          sum = hn::MulAdd(load_values(d, values + (run * stencil + step) * slice_rows + lane),
                           hn::LoadU(d, vector + starts[run] + first + lane + step), sum);
        total += sum;
      }
      hn::StoreU(total, d, result + first + lane);
    }
}

void relax_segment(const RunPattern& pattern, const ScaledMatrix::Segment& segment, const Half* values,
                   const float* remainders, const ScaledMatrix::Relaxation& relaxation)
{
  const auto [target, guess, keep, step, result] = relaxation;
  const Index first_run = pattern.offsets[segment.begin];
  if (segment.sliced)
    multiply_slices(&pattern.starts[first_run], values, guess, segment.end - segment.begin, result + segment.begin);
  else
    RowProducts<Half, float, stencil>{pattern.offsets.data(), pattern.starts.data(), values, guess, first_run}.write(
        segment.begin, segment.end, result);
  for (Index row = segment.begin; row < segment.end; ++row)
    result[row] = keep * guess[row] + step * (target[row] - remainders[row] * guess[row] - result[row]);
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "algebra/run_kernels.h"

namespace subdiv {

HWY_EXPORT(scale_segment);
HWY_EXPORT(relax_segment);

template <class Visit>
void ScaledMatrix::for_segments(Context& context, const Visit& visit) const
{
  context.for_ranges(pattern_->size(), rows_per_range, [&](Index begin, Index end, int) {
    auto segment = std::partition_point(segments_.begin(), segments_.end(),
                                        [&](const Segment& earlier) { return earlier.begin < begin; });
    for (; segment != segments_.end() && segment->begin < end; ++segment)
      visit(*segment);
  });
}

ScaledMatrix::ScaledMatrix(const RunMatrix& matrix, Vector& row_sums, Context& context)
    : pattern_(matrix.pattern), remainders_(matrix.size())
{
  std::size_t value_count = 0;
  const auto add = [&](Index begin, Index end, bool sliced) {
    segments_.push_back({begin, end, sliced, value_count});
    const std::size_t runs = pattern_->offsets[end] - pattern_->offsets[begin];
    value_count += (runs * (sliced ? RunPattern::stencil : RunPattern::run) + slice_rows - 1) / slice_rows * slice_rows;
  };
  Index done = 0;
  for (Index begin = 0, end = 1; begin < matrix.size(); begin = end++) {
    while (end < matrix.size() && pattern_->repeats[end] && end - begin < rows_per_range)
      ++end;
    const Index sliced = (end - begin) / slice_rows * slice_rows;
    if (done < begin && (sliced > 0 || begin - done > rows_per_range))
      add(std::exchange(done, begin), begin, false);
    if (sliced > 0)
      add(begin, done = begin + sliced, true);
  }
  if (done < matrix.size())
    add(done, matrix.size(), false);

  values_.resize(value_count);
  row_sums.resize(matrix.size());
  for_segments(context, [&](const Segment& segment) {
    HWY_DYNAMIC_DISPATCH(scale_segment)
    (matrix, segment, &values_[segment.first_value], remainders_.data(), row_sums.data());
  });
}

void ScaledMatrix::relax(const Relaxation& relaxation, Context& context) const
{
  for_segments(context, [&](const Segment& segment) {
    HWY_DYNAMIC_DISPATCH(relax_segment)
    (*pattern_, segment, &values_[segment.first_value], remainders_.data(), relaxation);
  });
}

} // namespace subdiv
#endif
