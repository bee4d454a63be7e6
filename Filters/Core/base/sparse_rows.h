#pragma once

#include "base/buffer.h"
#include "base/context.h"

#include <functional>

namespace subdiv {

/// A sparse matrix that is built row by row. Its rows are weighted sums, in no order of columns.
struct SparseRows
{
  Buffer<Index> offsets{0};
  Buffer<Index> columns;
  Buffer<double> weights;

  Index size() const { return size_of(offsets) - 1; }

  /// Adds `weight` at `column` of the row that is being built.
  void add(Index column, double weight)
  {
    for (Index entry = offsets.back(); entry < size_of(columns); ++entry)
      if (columns[entry] == column) {
        weights[entry] += weight;
        return;
      }
    add_new(column, weight);
  }
  /// As add(), for a column that the row does not have yet.
  void add_new(Index column, double weight)
  {
    columns.push_back(column);
    weights.push_back(weight);
  }
  /// Adds a row of `source`, with rename(column) for each column.
  template <class Rename>
  void copy_row(const SparseRows& source, Index row, const Rename& rename)
  {
    const std::size_t first = source.offsets[row], count = source.offsets[row + 1] - first, end = columns.size();
    columns.resize(end + count);
    weights.resize(end + count);
    for (std::size_t at = 0; at < count; ++at) {
      columns[end + at] = rename(source.columns[first + at]);
      weights[end + at] = source.weights[first + at];
    }
  }
  void reserve(std::size_t rows, std::size_t entries)
  {
    offsets.reserve(rows + 1);
    columns.reserve(entries);
    weights.reserve(entries);
  }
  void clear()
  {
    offsets.resize(1);
    columns.clear();
    weights.clear();
  }
  void end_row() { offsets.push_back(size_of(columns)); }

  /// Calls visit(column, weight) for each entry of `row`.
  template <class Visit>
  void for_row(Index row, Visit&& visit) const
  {
    for (Index entry = offsets[row]; entry < offsets[row + 1]; ++entry)
      visit(columns[entry], weights[entry]);
  }
};

/// The matrix of `count` rows that build(begin, end, rows) appends, range by range, on all threads.
SparseRows build_rows(Index count, Context& context, const std::function<void(Index, Index, SparseRows&)>& build);

/// The entries of `dense` that are not zero.
SparseRows sparse_rows_of(const Matrix& dense);

SparseRows transposed(const SparseRows& rows, Index column_count, Context& context);

/// result = rows * values, where both are row-major with `width` columns.
void multiply(const SparseRows& rows, const double* values, Index width, double* result, Index begin, Index end);

template <class Dense>
Dense multiply(const SparseRows& rows, const Dense& values, Context& context)
{
  Dense result(rows.size(), values.cols());
  context.for_ranges(rows.size(), 16384, [&](Index begin, Index end, int) {
    multiply(rows, values.data(), static_cast<Index>(values.cols()), result.data(), begin, end);
  });
  return result;
}

} // namespace subdiv
