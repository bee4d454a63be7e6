// Included once for each instruction set, after Highway.
#if defined(SUBDIV_ROW_PRODUCTS_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SUBDIV_ROW_PRODUCTS_H
#undef SUBDIV_ROW_PRODUCTS_H
#else
#define SUBDIV_ROW_PRODUCTS_H
#endif

#include "algebra/run_matrix.h"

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
HWY_INLINE hn::Vec<D> load_values(D d, const std::uint16_t* values)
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
  /// Those of run `first_run` come first.
  const Stored* values;
  const Number* vector;
  std::ptrdiff_t first_run = 0;

  HWY_INLINE Pack add_run(std::ptrdiff_t run, Pack sum) const
  {
    for (int at = 0; at < run_length; at += count)
      sum = hn::MulAdd(load_values(Tag(), values + (run - first_run) * run_length + at),
                       hn::LoadU(Tag(), vector + starts[run] + at), sum);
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

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
