#include "assembly/run_matrix.h"

#include "base/errors.h"

#include <algorithm>
#include <limits>

namespace subdiv {

std::int64_t RunPattern::nonzeros() const
{
  static constexpr auto bit_counts = [] {
    std::array<std::uint8_t, 256> counts{};
    for (std::size_t mask = 1; mask < counts.size(); ++mask)
      counts[mask] = counts[mask / 2] + mask % 2;
    return counts;
  }();
  std::int64_t count = 0;
  for (const std::uint8_t mask : masks)
    count += bit_counts[mask];
  return count;
}

RunMatrix zero_matrix(std::shared_ptr<const RunPattern> pattern, Context& context)
{
  Buffer<double> values(pattern->starts.size() * RunPattern::run);
  context.for_ranges(size_of(pattern->starts), 1 << 18, [&](std::ptrdiff_t begin, std::ptrdiff_t end, int) {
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

std::shared_ptr<const RunPattern> joined(const std::vector<RunPattern>& parts, Context& context)
{
  std::vector<std::int64_t> rows{0}, runs{0};
  for (const RunPattern& part : parts) {
    rows.push_back(rows.back() + part.size());
    runs.push_back(runs.back() + size_of(part.starts));
  }
  if (runs.back() > std::numeric_limits<Index>::max())
    throw LimitError("The matrix has too many entries for 32-bit indices. Lower Levels.");
  auto whole = std::make_shared<RunPattern>();
  whole->offsets.resize(rows.back() + 1);
  whole->starts.resize(runs.back());
  whole->masks.resize(runs.back());
  context.for_ranges(size_of(parts), 1, [&](Index index, Index, int) {
    const RunPattern& part = parts[index];
    std::copy(part.starts.begin(), part.starts.end(), whole->starts.begin() + runs[index]);
    std::copy(part.masks.begin(), part.masks.end(), whole->masks.begin() + runs[index]);
    for (Index row = 1; row <= part.size(); ++row)
      whole->offsets[rows[index] + row] = static_cast<Index>(runs[index]) + part.offsets[row];
  });
  return whole;
}

} // namespace subdiv
