#include "base/sparse_rows.h"

#include <algorithm>
#include <numeric>

namespace subdiv {

SparseRows build_rows(Index count, Context& context, const std::function<void(Index, Index, SparseRows&)>& build)
{
  constexpr Index grain = 4096;
  SparseRows whole;
  whole.reserve(count, std::size_t{9} * count);
  if (context.threads() == 1 || count <= grain) {
    context.for_ranges(count, grain, [&](Index begin, Index end, int) { build(begin, end, whole); });
    return whole;
  }

  // The parts are reused, because page faults on fresh memory serialise the threads.
  std::vector<SparseRows> parts(std::size_t{8} * context.threads());
  std::vector<Index> starts(parts.size() + 1);
  whole.offsets.resize(count + 1);
  for (Index first = 0; first < count; first += grain * size_of(parts)) {
    const Index rows = std::min(count - first, grain * size_of(parts)), used = (rows + grain - 1) / grain;
    context.for_ranges(rows, grain, [&](Index begin, Index end, int) {
      // Neighbouring parts share a cache line.
      SparseRows part = std::move(parts[begin / grain]);
      part.clear();
      build(first + begin, first + end, part);
      parts[begin / grain] = std::move(part);
    });
    starts[0] = size_of(whole.columns);
    for (Index part = 0; part < used; ++part)
      starts[part + 1] = starts[part] + size_of(parts[part].columns);
    whole.columns.resize(starts[used]);
    whole.weights.resize(starts[used]);
    context.for_ranges(rows, grain, [&](Index begin, Index end, int) {
      const SparseRows& part = parts[begin / grain];
      const Index start = starts[begin / grain];
      std::copy(part.columns.begin(), part.columns.end(), whole.columns.begin() + start);
      std::copy(part.weights.begin(), part.weights.end(), whole.weights.begin() + start);
      for (Index row = begin; row < end; ++row)
        whole.offsets[first + row + 1] = start + part.offsets[row - begin + 1];
    });
  }
  return whole;
}

SparseRows sparse_rows_of(const Matrix& dense)
{
  SparseRows rows;
  for (Index row = 0; row < dense.rows(); ++row) {
    for (Index column = 0; column < dense.cols(); ++column)
      if (dense(row, column) != 0)
        rows.add_new(column, dense(row, column));
    rows.end_row();
  }
  return rows;
}

SparseRows transposed(const SparseRows& rows, Index column_count, Context& context)
{
  // Each thread reads all entries and takes those of its own columns, so more than a few threads gain nothing.
  const int parts = rows.size() < 16384 ? 1 : std::min(context.threads(), 4);
  const Index grain = column_count / parts + 1;
  SparseRows result;
  result.offsets.assign(column_count + 2, 0);
  context.for_ranges(column_count, grain, [&](Index begin, Index end, int) {
    for (const Index column : rows.columns)
      if (column >= begin && column < end)
        ++result.offsets[column + 2];
  });
  std::partial_sum(result.offsets.begin(), result.offsets.end(), result.offsets.begin());
  result.columns.resize(rows.columns.size());
  result.weights.resize(rows.columns.size());
  context.for_ranges(column_count, grain, [&](Index begin, Index end, int) {
    for (Index row = 0; row < rows.size(); ++row)
      rows.for_row(row, [&](Index column, const double& weight) {
        if (column < begin || column >= end)
          return;
        const Index entry = result.offsets[column + 1]++;
        result.columns[entry] = row;
        result.weights[entry] = weight;
      });
  });
  result.offsets.pop_back();
  return result;
}

namespace {

template <int Width>
void multiply_columns(const SparseRows& rows, const double* values, std::ptrdiff_t stride, double* result, Index begin,
                      Index end)
{
  using Row = Eigen::Matrix<double, Width, 1>;
  for (Index row = begin; row < end; ++row) {
    Row sum = Row::Zero();
    rows.for_row(row, [&](Index column, double weight) { sum += weight * Row::Map(values + column * stride); });
    Row::Map(result + row * stride) = sum;
  }
}

} // namespace

void multiply(const SparseRows& rows, const double* values, Index width, double* result, Index begin, Index end)
{
  Index column = 0;
  for (; column + 3 <= width; column += 3)
    multiply_columns<3>(rows, values + column, width, result + column, begin, end);
  for (; column < width; ++column)
    multiply_columns<1>(rows, values + column, width, result + column, begin, end);
}

} // namespace subdiv
