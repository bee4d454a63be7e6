#include "forms/scatter.h"

#include "space/tile_runs.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "forms/scatter.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int columns_at_once = 16;

/// Adds `count` values at any columns of a row. Their places are found all at once.
HWY_INLINE void add_anywhere(const double* local, const Index* columns, Index count, const Index* starts, Index runs,
                             double* values)
{
  const hn::CappedTag<Index, columns_at_once> d;
  HWY_ALIGN_MAX Index places[columns_at_once];
  for (std::size_t at = 0; at < columns_at_once; at += hn::MaxLanes(d)) {
    const auto wanted = hn::LoadU(d, columns + at);
    auto found = hn::Zero(d), shifted = wanted;
    for (Index run = 0; run < runs; ++run, shifted += hn::Set(d, RunPattern::run)) {
      const auto start = hn::Set(d, starts[run]);
      found = hn::IfThenElse(wanted < start, found, shifted - start);
    }
    hn::Store(found, d, places + at);
  }
  for (Index column = 0; column < count; ++column)
    values[places[column]] += local[column];
}

/// Adds a row of a tile's matrix, line by line, to four neighbouring runs.
template <int Direction, bool Ascending>
HWY_INLINE void add_lines(const double* local, double* values)
{
  const auto run_of = [&](int line) { return values + (Ascending ? line : 3 - line) * RunPattern::run; };
#if HWY_TARGET <= HWY_AVX2
  const hn::FixedTag<double, 4> d;
  hn::Vec<decltype(d)> lines[4];
  if constexpr (Direction < 2)
    for (int line = 0; line < 4; ++line)
      lines[line] = hn::Load(d, local + 4 * line);
  else
    hn::LoadInterleaved4(d, local, lines[0], lines[1], lines[2], lines[3]);
  for (int line = 0; line < 4; ++line)
    hn::StoreU(hn::LoadU(d, run_of(line)) + (Direction % 2 == 0 ? lines[line] : hn::Reverse(d, lines[line])), d,
               run_of(line));
#else
  for (int line = 0; line < 4; ++line)
    for (int step = 0; step < 4; ++step)
      run_of(line)[step] += local[slot_along(Direction, line, step)];
#endif
}

/// In most rows, the four lines of a tile lie in four neighbouring runs.
template <int Direction, bool Ascending>
void scatter_lines(const double* local, Span dofs, RunMatrix& global)
{
  const Index *offsets = global.pattern->offsets.data(), *all_starts = global.pattern->starts.data();
  const char* repeats = global.pattern->repeats.data();
  double* all_values = global.values.data();
  const auto line_at = [](int rank) { return Ascending ? rank : 3 - rank; };
  Index firsts[4];
  for (int rank = 0; rank < 4; ++rank)
    firsts[rank] = dofs[slot_along(Direction, line_at(rank), 0)];
  const bool clear_of_last_run = firsts[3] + 3 < global.size() - RunPattern::run;

  for (int rank = 0; rank < 4; ++rank) {
    const std::ptrdiff_t run = 3 - rank;
    bool fits = false;
    for (int step = 0; step < 4; ++step) {
      const Index row = firsts[rank] + step;
      const double* local_row = local + slot_along(Direction, line_at(rank), step) * tile_size;
      const Index runs = offsets[row + 1] - offsets[row];
      const Index* starts = all_starts + offsets[row];
      double* values = all_values + std::ptrdiff_t{offsets[row]} * RunPattern::run;
      if (!(fits && repeats[row])) {
        fits = clear_of_last_run && runs >= run + 4;
        for (int other = 0; other < 4; ++other)
          fits = fits && starts[run + other] == firsts[other] + step - 3;
      }
      if (fits)
        add_lines<Direction, Ascending>(local_row, values + run * RunPattern::run + 3 - step);
      else
        add_anywhere(local_row, dofs.begin(), tile_size, starts, runs, values);
    }
  }
}

template <int Direction>
void scatter_tile(const double* local, Span dofs, RunMatrix& global)
{
  if (dofs[slot_along(Direction, 0, 0)] < dofs[slot_along(Direction, 3, 0)])
    scatter_lines<Direction, true>(local, dofs, global);
  else
    scatter_lines<Direction, false>(local, dofs, global);
}

/// The rows of a large element have too many runs to try them all for each column, so its columns are sorted.
void scatter_sorted(const double* local, Span dofs, RunMatrix& global)
{
  std::vector<std::pair<Index, Index>> columns;
  columns.reserve(dofs.size());
  for (Index at = 0; at < dofs.size(); ++at)
    columns.emplace_back(dofs[at], at);
  std::sort(columns.begin(), columns.end());
  const Index *offsets = global.pattern->offsets.data(), *starts = global.pattern->starts.data();
  for (Index row = 0; row < dofs.size(); ++row, local += padded(dofs.size())) {
    std::ptrdiff_t run = offsets[dofs[row] + 1] - 1;
    for (auto column = columns.rbegin(); column != columns.rend(); ++column) {
      while (starts[run] > column->first)
        --run;
      global.values[run * RunPattern::run + column->first - starts[run]] += local[column->second];
    }
  }
}

void scatter_kernel(const double* local, Span dofs, RunMatrix& global)
{
  constexpr std::array by_direction{scatter_tile<0>, scatter_tile<1>, scatter_tile<2>, scatter_tile<3>};
  if (const int direction = numbering_direction(dofs); direction >= 0)
    return by_direction[direction](local, dofs, global);
  if (dofs.size() > 4 * columns_at_once)
    return scatter_sorted(local, dofs, global);

  const RunPattern& pattern = *global.pattern;
  const std::ptrdiff_t stride = padded(dofs.size());
  Index columns[columns_at_once] = {};
  for (Index first = 0; first < dofs.size(); first += columns_at_once) {
    const Index count = std::min(columns_at_once, dofs.size() - first);
    std::copy_n(dofs.begin() + first, count, columns);
    for (Index row = 0; row < dofs.size(); ++row) {
      const Index* runs = &pattern.offsets[dofs[row]];
      add_anywhere(local + row * stride + first, columns, count, &pattern.starts[runs[0]], runs[1] - runs[0],
                   &global.values[std::ptrdiff_t{runs[0]} * RunPattern::run]);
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
