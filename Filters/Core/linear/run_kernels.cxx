#include "linear/run_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "linear/run_kernels.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
constexpr std::ptrdiff_t run_length = RunPattern::run;

template <class D>
HWY_INLINE hn::Vec<D> load_values(D d, const hn::TFromD<D>* values)
{
  return hn::Load(d, values);
}

template <class D>
HWY_INLINE hn::Vec<D> load_values(D d, const Half* values)
{
  return hn::PromoteTo(d, hn::Load(hn::Rebind<hwy::float16_t, D>(), reinterpret_cast<const hwy::float16_t*>(values)));
}

/// The products of rows with a vector. `Usual` is the number of runs that most rows have.
template <class Stored, class Number, int Usual>
struct RowProducts
{
  using Tag = hn::CappedTag<Number, run_length>;
  using Pack = hn::Vec<Tag>;
  static constexpr int count = hn::MaxLanes(Tag());

  const Index *offsets, *starts;
  const Stored* values;
  const Number* vector;

  HWY_INLINE Pack add_run(std::ptrdiff_t run, Pack sum) const
  {
    for (int at = 0; at < run_length; at += count)
      sum = hn::MulAdd(load_values(Tag(), values + run * run_length + at), hn::LoadU(Tag(), vector + starts[run] + at),
                       sum);
    return sum;
  }

  /// Its lanes add up to the product of one row.
  HWY_INLINE Pack spread(std::ptrdiff_t row) const
  {
    std::ptrdiff_t run = offsets[row];
    const std::ptrdiff_t end = offsets[row + 1];
    Pack sum = hn::Zero(Tag());
    if (HWY_LIKELY(end - run >= Usual)) {
      for (int step = 0; step < Usual; ++step)
        sum = add_run(run + step, sum);
      run += Usual;
    }
    for (; run < end; ++run)
      sum = add_run(run, sum);
    return sum;
  }

  Number one(std::ptrdiff_t row) const { return hn::GetLane(hn::SumOfLanes(Tag(), spread(row))); }

  /// Of `count` rows, one in each lane. Summing them in pairs takes fewer shuffles than summing each alone.
  template <int Rows = count>
  HWY_INLINE Pack several(std::ptrdiff_t first) const
  {
#if HWY_TARGET != HWY_SCALAR
    if constexpr (Rows > 1) {
      const Pack low = several<Rows / 2>(first), high = several<Rows / 2>(first + Rows / 2);
      return hn::ConcatEven(Tag(), high, low) + hn::ConcatOdd(Tag(), high, low);
    } else
#endif
      return spread(first);
  }

  HWY_INLINE void write(std::ptrdiff_t begin, std::ptrdiff_t end, Number* result) const
  {
    for (; begin + count <= end; begin += count)
      hn::StoreU(several(begin), Tag(), result + begin);
    for (; begin < end; ++begin)
      result[begin] = one(begin);
  }
};

constexpr int matrix_runs = 7, restriction_runs = 5;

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

void relax_kernel(const RunPattern& pattern, const Relaxation& relaxation, Index begin, Index end)
{
  const auto [values, remainders, target, guess, keep, step, result] = relaxation;
  RowProducts<Half, float, matrix_runs>{pattern.offsets.data(), pattern.starts.data(), values, guess}.write(begin, end,
                                                                                                            result);
  for (Index row = begin; row < end; ++row)
    result[row] = keep * guess[row] + step * (target[row] - remainders[row] * guess[row] - result[row]);
}

void scale_kernel(const RunMatrix& matrix, Index begin, Index end, Half* scaled, float* remainders, RowSize* sizes)
{
  const hn::ScalableTag<double> d;
  const hn::Rebind<float, decltype(d)> singles;
  const hn::Rebind<hwy::float16_t, decltype(d)> halves;
  const double* values = matrix.values.data();
  for (Index row = begin; row < end; ++row) {
    const std::ptrdiff_t first = run_length * matrix.pattern->offsets[row],
                         last = run_length * matrix.pattern->offsets[row + 1];
    auto sum = hn::Zero(d), lost = hn::Zero(d);
    for (std::ptrdiff_t at = first; at < last; at += hn::MaxLanes(d))
      sum += hn::Abs(hn::Load(d, values + at));
    sum = hn::SumOfLanes(d, sum);
    sizes[row] = {hn::GetLane(sum), matrix.diagonal(row)};
    const auto factor = hn::Set(d, 1) / sum;
    for (std::ptrdiff_t at = first; at < last; at += hn::MaxLanes(d)) {
      const auto exact = hn::Load(d, values + at) * factor;
      const auto rounded = hn::DemoteTo(halves, hn::DemoteTo(singles, exact));
      hn::Store(rounded, halves, reinterpret_cast<hwy::float16_t*>(scaled + at));
      lost += exact - hn::PromoteTo(d, hn::PromoteTo(singles, rounded));
    }
    remainders[row] = static_cast<float>(hn::GetLane(hn::SumOfLanes(d, lost)));
  }
}

/// Calls visit(place in `values`, column) for each entry of a row.
template <class Visit>
HWY_INLINE void for_places(const RunPattern& pattern, Index row, const Visit& visit)
{
  for (std::ptrdiff_t run = pattern.offsets[row]; run < pattern.offsets[row + 1]; ++run)
    for (unsigned mask = pattern.masks[run]; mask != 0; mask &= mask - 1)
      visit(run * run_length + __builtin_ctz(mask), pattern.starts[run] + __builtin_ctz(mask));
}

void galerkin_kernel(const RunMatrix& restriction, const RunMatrix& fine, Index begin, Index end, double* sums,
                     RunMatrix& coarse)
{
  const hn::ScalableTag<double> d;
  const Index *offsets = fine.pattern->offsets.data(), *starts = fine.pattern->starts.data();
  const double* values = fine.values.data();
  const RunPattern& stencils = *restriction.pattern;
  const RowProducts<double, double, restriction_runs> products{stencils.offsets.data(), stencils.starts.data(),
                                                               restriction.values.data(), sums};
  // Calls visit(run, place in `sums`, offset in the run) for each vector of a fine row.
  const auto for_vectors = [&](Index fine_row, const auto& visit) HWY_ATTR {
    for (std::ptrdiff_t run = offsets[fine_row], last = offsets[fine_row + 1]; run < last; ++run)
      for (std::ptrdiff_t at = 0; at < run_length; at += hn::MaxLanes(d))
        visit(values + run * run_length + at, sums + starts[run] + at);
  };
  for (Index row = begin; row < end; ++row) {
    for_places(stencils, row, [&](std::ptrdiff_t place, Index fine_row) HWY_ATTR {
      const auto weight = hn::Set(d, restriction.values[place]);
      for_vectors(fine_row, [&](const double* source, double* sum) HWY_ATTR {
        hn::StoreU(hn::MulAdd(weight, hn::Load(d, source), hn::LoadU(d, sum)), d, sum);
      });
    });
    const RunPattern& pattern = *coarse.pattern;
    for (std::ptrdiff_t run = pattern.offsets[row]; run < pattern.offsets[row + 1]; ++run) {
      double* result = &coarse.values[run * run_length];
      const Index start = pattern.starts[run];
      std::fill_n(result, run_length, 0.0);
      products.write(start, std::min<std::ptrdiff_t>(start + run_length, stencils.size()), result - start);
      for (unsigned gaps = ~pattern.masks[run] & 0xffU; gaps != 0; gaps &= gaps - 1)
        result[__builtin_ctz(gaps)] = 0;
    }
    for_places(stencils, row, [&](std::ptrdiff_t, Index fine_row) HWY_ATTR {
      for_vectors(fine_row, [&](const double*, double* sum) HWY_ATTR { hn::StoreU(hn::Zero(d), d, sum); });
    });
  }
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(multiply_doubles);
HWY_EXPORT(multiply_singles);
HWY_EXPORT(relax_kernel);
HWY_EXPORT(scale_kernel);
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

void relax_runs(const RunPattern& pattern, const Relaxation& relaxation, Index begin, Index end)
{
  HWY_DYNAMIC_DISPATCH(relax_kernel)(pattern, relaxation, begin, end);
}

void scale_rows(const RunMatrix& matrix, Index begin, Index end, Half* scaled, float* remainders, RowSize* sizes)
{
  HWY_DYNAMIC_DISPATCH(scale_kernel)(matrix, begin, end, scaled, remainders, sizes);
}

void galerkin_rows(const RunMatrix& restriction, const RunMatrix& fine, Index begin, Index end, double* zeros,
                   RunMatrix& coarse)
{
  HWY_DYNAMIC_DISPATCH(galerkin_kernel)(restriction, fine, begin, end, zeros, coarse);
}

} // namespace subdiv
#endif
