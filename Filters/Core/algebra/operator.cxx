#include "algebra/operator.h"

#include "algebra/run_kernels.h"

namespace subdiv {

void multiply(const RunMatrix& matrix, const Vector& vector, Vector& result, Context& context)
{
  result.resize(matrix.size());
  // A run is read whole, even if the matrix is smaller.
  std::array<double, RunPattern::run> short_vector{};
  const bool is_short = vector.size() < RunPattern::run;
  if (is_short)
    std::copy(vector.begin(), vector.end(), short_vector.begin());
  context.for_ranges(matrix.size(), rows_per_range, [&](Index begin, Index end, int) {
    multiply_runs(*matrix.pattern, matrix.values.data(), is_short ? short_vector.data() : vector.data(), begin, end,
                  result.data());
  });
}

void add(RunMatrix& matrix, double factor, const RunMatrix& other)
{
  for (std::size_t entry = 0; entry < matrix.values.size(); ++entry)
    matrix.values[entry] += factor * other.values[entry];
}

double Operator::typical_diagonal() const
{
  std::vector<double> sample;
  for (Index row = 0; row < size(); row += size() / 100 + 1)
    sample.push_back(std::abs(interior.diagonal(row)));
  std::sort(sample.begin(), sample.end());
  return sample[sample.size() / 2];
}

void Operator::apply(const Vector& vector, Vector& result, Context& context) const
{
  multiply(interior, vector, result, context);
  boundary.add_product(vector, 1, result);
}

SparseRows Operator::submatrix(const std::vector<Index>& rows, const Vector& added) const
{
  std::vector<Index> place(size(), no_index);
  for (Index position = 0; position < size_of(rows); ++position)
    place[rows[position]] = position;
  SparseRows part;
  for (const Index row : rows) {
    interior.for_row(row, [&](Index column, double value) {
      if (place[column] != no_index)
        part.add_new(place[column], column == row ? value + added[place[row]] : value);
    });
    boundary.for_row(row, [&](Index column, double value) {
      if (place[column] != no_index)
        part.add(place[column], value);
    });
    part.end_row();
  }
  return part;
}

SparseRows Operator::raised(double raise, Context& context) const
{
  return build_rows(size(), context, [&](Index begin, Index end, SparseRows& rows) {
    for (Index row = begin; row < end; ++row) {
      interior.for_row(row, [&](Index column, double value) {
        rows.add_new(column, column == row ? value + raise * std::abs(value) : value);
      });
      boundary.for_row(row, [&](Index column, double value) { rows.add(column, value); });
      rows.end_row();
    }
  });
}

} // namespace subdiv
