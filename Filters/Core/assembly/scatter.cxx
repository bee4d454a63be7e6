#include "assembly/scatter.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "assembly/scatter.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int columns_at_once = 16;

/// Finds where some columns are among a row's values, all at once.
HWY_INLINE void locate(const Index* columns, const Index* starts, Index runs, Index* places)
{
  const hn::CappedTag<Index, columns_at_once> d;
  for (std::size_t at = 0; at < columns_at_once; at += hn::MaxLanes(d)) {
    const auto wanted = hn::Load(d, columns + at);
    auto found = hn::Zero(d), shifted = wanted;
    for (Index run = 0; run < runs; ++run, shifted += hn::Set(d, RunPattern::run)) {
      const auto start = hn::Set(d, starts[run]);
      found = hn::IfThenElse(wanted < start, found, shifted - start);
    }
    hn::Store(found, d, places + at);
  }
}

void scatter_kernel(const double* local, Span dofs, RunMatrix& global)
{
  const RunPattern& pattern = *global.pattern;
  const std::ptrdiff_t stride = padded(dofs.size());
  HWY_ALIGN_MAX Index columns[columns_at_once] = {}, places[columns_at_once];
  for (Index first = 0; first < dofs.size(); first += columns_at_once) {
    const Index count = std::min(columns_at_once, dofs.size() - first);
    std::copy_n(dofs.begin() + first, count, columns);
    for (Index row = 0; row < dofs.size(); ++row) {
      const Index* runs = &pattern.offsets[dofs[row]];
      locate(columns, &pattern.starts[runs[0]], runs[1] - runs[0], places);
      double* values = &global.values[std::ptrdiff_t{runs[0]} * RunPattern::run];
      for (Index column = 0; column < count; ++column)
        values[places[column]] += local[row * stride + first + column];
    }
  }
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(scatter_kernel);

void scatter(const double* local, Span dofs, RunMatrix& global)
{
  HWY_DYNAMIC_DISPATCH(scatter_kernel)(local, dofs, global);
}

} // namespace subdiv
#endif
