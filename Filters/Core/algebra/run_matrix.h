#pragma once

#include "base/lists.h"
#include "base/sparse_rows.h"

#include <memory>

namespace subdiv {

/// A sparse matrix whose rows are runs of consecutive columns, each as long as a vector register.
/// With DOFs numbered along lines, a row of 49 entries is 7 runs, and multiplies without a gather.
struct RunPattern
{
  static constexpr int run = 8;
  /// Amid regular tiles a row has this many runs, of as many entries.
  static constexpr int stencil = 7;

  /// The runs of each row.
  Buffer<Index> offsets{0};
  /// Each run's first column, ascending in a row. A column belongs to the last run that starts at or before it.
  /// No run passes the end of the row, unless the matrix is smaller than one.
  Buffer<Index> starts;
  /// Bit k is set if a run's k-th column is an entry.
  Buffer<std::uint8_t> masks;
  /// In the pattern of a space: marks the rows that are such a stencil, and the row before moved on by one column.
  std::vector<char> repeats;

  Index size() const { return size_of(offsets) - 1; }
  std::int64_t nonzeros() const;
  void add_row(const RunPattern& source, Index row)
  {
    starts.insert(starts.end(), &source.starts[source.offsets[row]], source.starts.data() + source.offsets[row + 1]);
    masks.insert(masks.end(), &source.masks[source.offsets[row]], source.masks.data() + source.offsets[row + 1]);
    offsets.push_back(size_of(starts));
  }
};

struct RunMatrix
{
  std::shared_ptr<const RunPattern> pattern;
  /// `run` for each run, with zeros between the entries.
  Buffer<double> values;

  Index size() const { return pattern->size(); }
  double diagonal(Index row) const
  {
    std::ptrdiff_t run = pattern->offsets[row + 1] - 1;
    while (pattern->starts[run] > row)
      --run;
    return values[run * RunPattern::run + row - pattern->starts[run]];
  }

  /// Calls visit(column, value) for each entry of `row`, in ascending order.
  template <class Visit>
  void for_row(Index row, Visit&& visit) const
  {
    for (std::ptrdiff_t run = pattern->offsets[row]; run < pattern->offsets[row + 1]; ++run)
      for (unsigned mask = pattern->masks[run]; mask != 0; mask &= mask - 1)
        visit(pattern->starts[run] + __builtin_ctz(mask), values[run * RunPattern::run + __builtin_ctz(mask)]);
  }
};

RunMatrix zero_matrix(std::shared_ptr<const RunPattern> pattern, Context& context);

/// Collects the columns of one row at a time, in any order and any number of times.
class ColumnSet
{
public:
  explicit ColumnSet(Index size) : size_(size), words_(size / 64 + 2), used_(size / 64 + 3) {}

  void add(Index column) { add_word(column >> 6, std::uint64_t{1} << (column & 63)); }
  /// Adds the columns start + k for each bit k of `mask`, which has 16 at most.
  void add_run(Index start, std::uint64_t mask)
  {
    const std::uint64_t low = mask << (start & 63), high = mask >> 1 >> (63 - (start & 63));
    if (low != 0)
      add_word(start >> 6, low);
    if (high != 0)
      add_word((start >> 6) + 1, high);
  }
  /// Adds the columns 64 word + k for each bit k.
  void add_word(Index word, std::uint64_t bits)
  {
    used_[used_count_] = word;
    used_count_ += words_[word] == 0 ? 1 : 0;
    words_[word] |= bits;
  }
  /// Appends the columns to `pattern` as a row, and forgets them.
  void move_to(RunPattern& pattern);

private:
  Index size_;
  std::vector<std::uint64_t> words_;
  std::vector<Index> used_;
  std::ptrdiff_t used_count_ = 0;
};

/// The same matrix as `rows`, whose columns must ascend, and be fewer than `column_count`.
RunMatrix in_runs(const SparseRows& rows, Index column_count, Context& context);

} // namespace subdiv
