#include "algebra/run_matrix.h"

#include <algorithm>
#include <numeric>

namespace subdiv {

std::int64_t RunPattern::nonzeros() const
{
  std::int64_t count = 0;
  for (Index row = 0; row < size(); ++row) {
    if (!repeats.empty() && repeats[row])
      count += stencil * stencil;
    else
      for (Index at = offsets[row]; at < offsets[row + 1]; ++at)
        count += __builtin_popcount(masks[at]);
  }
  return count;
}

RunMatrix zero_matrix(std::shared_ptr<const RunPattern> pattern, Context& context)
{
  Buffer<double> values(pattern->starts.size() * RunPattern::run);
  context.for_ranges(size_of(pattern->starts), 1 << 15, [&](std::ptrdiff_t begin, std::ptrdiff_t end, int) {
    std::fill(values.begin() + begin * RunPattern::run, values.begin() + end * RunPattern::run, 0.0);
  });
  return {std::move(pattern), std::move(values)};
}

void ColumnSet::move_to(RunPattern& pattern)
{
  std::sort(used_.begin(), used_.begin() + used_count_);
  const Index last_start = std::max(size_ - RunPattern::run, 0);
  for (std::ptrdiff_t position = 0; position < used_count_; ++position) {
    const Index word = used_[position];
    while (words_[word] != 0) {
      const Index start = std::min(64 * word + __builtin_ctzll(words_[word]), last_start);
      const Index length = start == last_start ? RunPattern::run : std::min(RunPattern::run, last_start - start);
      std::uint64_t* pair = &words_[start >> 6];
      const int shift = start & 63;
      const std::uint64_t mask = (pair[0] >> shift | pair[1] << 1 << (63 - shift)) & ((1U << length) - 1);
      pair[0] ^= mask << shift;
      pair[1] ^= mask >> 1 >> (63 - shift);
      pattern.starts.push_back(start);
      pattern.masks.push_back(static_cast<std::uint8_t>(mask));
    }
  }
  used_count_ = 0;
  pattern.offsets.push_back(size_of(pattern.starts));
}

RunMatrix in_runs(const SparseRows& rows, Index column_count, Context& context)
{
  const Index last_start = std::max(column_count - RunPattern::run, 0);
  // Calls visit(start, is_new, entry) for each entry of a row.
  const auto walk = [&](Index row, const auto& visit) {
    for (Index entry = rows.offsets[row], start = 0, end = 0; entry < rows.offsets[row + 1]; ++entry) {
      const bool is_new = rows.columns[entry] >= end;
      if (is_new) {
        start = std::min(rows.columns[entry], last_start);
        end = start == last_start ? column_count : std::min(start + RunPattern::run, last_start);
      }
      visit(start, is_new, entry);
    }
  };
  constexpr Index grain = 4096;
  auto pattern = std::make_shared<RunPattern>();
  pattern->offsets.resize(rows.size() + 1);
  context.for_ranges(rows.size(), grain, [&](Index begin, Index end, int) {
    for (Index row = begin; row < end; ++row) {
      Index runs = 0;
      walk(row, [&](Index, bool is_new, Index) { runs += is_new ? 1 : 0; });
      pattern->offsets[row + 1] = runs;
    }
  });
  std::partial_sum(pattern->offsets.begin(), pattern->offsets.end(), pattern->offsets.begin());
  pattern->starts.resize(pattern->offsets.back());
  pattern->masks.assign(pattern->offsets.back(), 0);
  RunMatrix matrix = zero_matrix(pattern, context);
  context.for_ranges(rows.size(), grain, [&](Index begin, Index end, int) {
    std::ptrdiff_t run = pattern->offsets[begin] - 1;
    for (Index row = begin; row < end; ++row)
      walk(row, [&](Index start, bool is_new, Index entry) {
        run += is_new ? 1 : 0;
        pattern->starts[run] = start;
        pattern->masks[run] |= 1U << (rows.columns[entry] - start);
        matrix.values[run * RunPattern::run + rows.columns[entry] - start] = rows.weights[entry];
      });
  });
  return matrix;
}

} // namespace subdiv
