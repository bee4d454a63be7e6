#include "linear/run_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "linear/run_kernels.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Number>
HWY_INLINE Number row_product(const Number* values, const Index* starts, std::ptrdiff_t first, std::ptrdiff_t last,
                              const Number* vector)
{
  const hn::CappedTag<Number, RunPattern::run> d;
  auto sum = hn::Zero(d);
  for (std::ptrdiff_t run = first; run < last; ++run)
    for (std::size_t at = 0; at < RunPattern::run; at += hn::MaxLanes(d))
      sum = hn::MulAdd(hn::Load(d, values + run * RunPattern::run + at), hn::LoadU(d, vector + starts[run] + at), sum);
  return hn::GetLane(hn::SumOfLanes(d, sum));
}

void multiply_kernel(const RunMatrix& matrix, const double* vector, Index begin, Index end, double* result)
{
  const Index *offsets = matrix.pattern->offsets.data(), *starts = matrix.pattern->starts.data();
  for (Index row = begin; row < end; ++row)
    result[row] = row_product(matrix.values.data(), starts, offsets[row], offsets[row + 1], vector);
}

void relax_kernel(const RunPattern& pattern, const Relaxation& relaxation, Index begin, Index end)
{
  const auto [values, target, guess, keep, step, result] = relaxation;
  const Index *offsets = pattern.offsets.data(), *starts = pattern.starts.data();
  for (Index row = begin; row < end; ++row)
    result[row] =
        keep * guess[row] + step * (target[row] - row_product(values, starts, offsets[row], offsets[row + 1], guess));
}

void scale_kernel(const RunMatrix& matrix, Index begin, Index end, float* scaled, RowSize* sizes)
{
  const hn::ScalableTag<double> d;
  const hn::Rebind<float, decltype(d)> singles;
  const double* values = matrix.values.data();
  for (Index row = begin; row < end; ++row) {
    const std::size_t first = std::size_t{RunPattern::run} * matrix.pattern->offsets[row];
    const std::size_t last = std::size_t{RunPattern::run} * matrix.pattern->offsets[row + 1];
    auto sum = hn::Zero(d);
    for (std::size_t at = first; at < last; at += hn::MaxLanes(d))
      sum += hn::Abs(hn::Load(d, values + at));
    sum = hn::SumOfLanes(d, sum);
    sizes[row] = {hn::GetLane(sum), matrix.diagonal(row)};
    const auto factor = hn::Set(d, 1) / sum;
    for (std::size_t at = first; at < last; at += hn::MaxLanes(d))
      hn::Store(hn::DemoteTo(singles, hn::Load(d, values + at) * factor), singles, scaled + at);
  }
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(multiply_kernel);
HWY_EXPORT(relax_kernel);
HWY_EXPORT(scale_kernel);

void multiply_runs(const RunMatrix& matrix, const double* vector, Index begin, Index end, double* result)
{
  HWY_DYNAMIC_DISPATCH(multiply_kernel)(matrix, vector, begin, end, result);
}

void relax_runs(const RunPattern& pattern, const Relaxation& relaxation, Index begin, Index end)
{
  HWY_DYNAMIC_DISPATCH(relax_kernel)(pattern, relaxation, begin, end);
}

void scale_rows(const RunMatrix& matrix, Index begin, Index end, float* scaled, RowSize* sizes)
{
  HWY_DYNAMIC_DISPATCH(scale_kernel)(matrix, begin, end, scaled, sizes);
}

} // namespace subdiv
#endif
