#include "algebra/run_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algebra/run_kernels.cxx"
#include <hwy/foreach_target.h>

#include "algebra/row_products.h"

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

constexpr int matrix_runs = RunPattern::stencil, restriction_runs = 5;

void multiply_doubles(const RunPattern& pattern, const double* values, const double* vector, Index begin, Index end,
                      double* result)
{
  RowProducts<double, double, matrix_runs>{pattern.offsets.data(), pattern.starts.data(), values, vector}.write(
      begin, end, result);
}

void multiply_singles(const RunPattern& pattern, const float* values, const float* vector, Index begin, Index end,
                      float* result)
{
  RowProducts<float, float, restriction_runs>{pattern.offsets.data(), pattern.starts.data(), values, vector}.write(
      begin, end, result);
}

/// Adds `weight` times a row of `matrix` to the dense `sums`.
HWY_INLINE void add_row(const RunMatrix& matrix, Index row, double weight, double* sums)
{
  const hn::ScalableTag<double> d;
  const Index* starts = matrix.pattern->starts.data();
  const double* values = matrix.values.data();
  for (std::ptrdiff_t run = matrix.pattern->offsets[row], last = matrix.pattern->offsets[row + 1]; run < last; ++run)
    for (std::ptrdiff_t at = 0; at < run_length; at += hn::MaxLanes(d)) {
      double* sum = sums + starts[run] + at;
      hn::StoreU(hn::MulAdd(hn::Set(d, weight), hn::Load(d, values + run * run_length + at), hn::LoadU(d, sum)), d,
                 sum);
    }
}

/// The same for five rows that repeat the first. They are summed in registers, as stores that overlap stall.
HWY_INLINE void add_five_rows(const RunMatrix& matrix, Index row, const double* weights, double* sums)
{
  static constexpr double within_run[3 * run_length] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1};
  const hn::ScalableTag<double> d;
  const Index* starts = &matrix.pattern->starts[matrix.pattern->offsets[row]];
  const double* values = &matrix.values[matrix.pattern->offsets[row] * run_length];
  for (int at = 0; at < matrix_runs + restriction_runs - 1; at += hn::MaxLanes(d)) {
    hn::Vec<decltype(d)> shares[restriction_runs];
    for (int shift = 0; shift < restriction_runs; ++shift)
      shares[shift] = hn::Set(d, weights[shift]) * hn::LoadU(d, within_run + run_length + at - shift);
    for (int run = 0; run < matrix_runs; ++run) {
      auto sum = hn::LoadU(d, sums + starts[run] + at);
      for (int shift = 0; shift < restriction_runs; ++shift)
        sum = hn::MulAdd(shares[shift], hn::LoadU(d, values + (shift * matrix_runs + run) * run_length + at - shift),
                         sum);
      hn::StoreU(sum, d, sums + starts[run] + at);
    }
  }
}

HWY_INLINE void clear_row(const RunPattern& pattern, Index row, double* sums)
{
  const hn::ScalableTag<double> d;
  const Index* starts = pattern.starts.data();
  for (std::ptrdiff_t run = pattern.offsets[row], last = pattern.offsets[row + 1]; run < last; ++run)
    for (std::ptrdiff_t at = 0; at < run_length; at += hn::MaxLanes(d))
      hn::StoreU(hn::Zero(d), d, sums + starts[run] + at);
}

void galerkin_kernel(const RunMatrix& restriction, const RunMatrix& fine, Index begin, Index end, double* sums,
                     RunMatrix& coarse)
{
  const RunPattern &stencils = *restriction.pattern, &pattern = *coarse.pattern;
  const RowProducts<double, double, restriction_runs> products{stencils.offsets.data(), stencils.starts.data(),
                                                               restriction.values.data(), sums};
  const auto is_five_alike = [&](std::ptrdiff_t run) {
    const char* repeats = &fine.pattern->repeats[stencils.starts[run]];
    // The sixth keeps the reads of the fifth within the matrix.
    return stencils.masks[run] == 0x1f && (repeats[1] & repeats[2] & repeats[3] & repeats[4] & repeats[5]) != 0;
  };
  for (Index row = begin; row < end; ++row) {
    for (std::ptrdiff_t run = stencils.offsets[row]; run < stencils.offsets[row + 1]; ++run) {
      const double* weights = &restriction.values[run * run_length];
      if (is_five_alike(run))
        add_five_rows(fine, stencils.starts[run], weights, sums);
      else
        for (unsigned mask = stencils.masks[run]; mask != 0; mask &= mask - 1)
          add_row(fine, stencils.starts[run] + __builtin_ctz(mask), weights[__builtin_ctz(mask)], sums);
    }
    for (std::ptrdiff_t run = pattern.offsets[row]; run < pattern.offsets[row + 1]; ++run) {
      double* result = &coarse.values[run * run_length];
      const Index start = pattern.starts[run];
      products.write(start, std::min<std::ptrdiff_t>(start + run_length, stencils.size()), result - start);
      for (unsigned gaps = ~pattern.masks[run] & 0xffU; gaps != 0; gaps &= gaps - 1)
        result[__builtin_ctz(gaps)] = 0;
    }
    for (std::ptrdiff_t run = stencils.offsets[row]; run < stencils.offsets[row + 1]; ++run)
      for (unsigned mask = is_five_alike(run) ? 0x11 : stencils.masks[run]; mask != 0; mask &= mask - 1)
        clear_row(*fine.pattern, stencils.starts[run] + __builtin_ctz(mask), sums);
  }
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(multiply_doubles);
HWY_EXPORT(multiply_singles);
HWY_EXPORT(galerkin_kernel);

void multiply_runs(const RunPattern& pattern, const double* values, const double* vector, Index begin, Index end,
                   double* result)
{
  HWY_DYNAMIC_DISPATCH(multiply_doubles)(pattern, values, vector, begin, end, result);
}

void multiply_runs(const RunPattern& pattern, const float* values, const float* vector, Index begin, Index end,
                   float* result)
{
  HWY_DYNAMIC_DISPATCH(multiply_singles)(pattern, values, vector, begin, end, result);
}

void galerkin_rows(const RunMatrix& restriction, const RunMatrix& fine, Index begin, Index end, double* zeros,
                   RunMatrix& coarse)
{
  HWY_DYNAMIC_DISPATCH(galerkin_kernel)(restriction, fine, begin, end, zeros, coarse);
}

} // namespace subdiv
#endif
