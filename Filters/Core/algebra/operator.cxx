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
  if (!matrix.pattern)
    matrix = {other.pattern, Buffer<double>(other.values.size(), 0)};
  for (std::size_t entry = 0; entry < other.values.size(); ++entry)
    matrix.values[entry] += factor * other.values[entry];
}

void Operator::apply(const Vector& vector, Vector& result, Context& context) const
{
  multiply(interior, vector, result, context);
  boundary.add_product(vector, 1, result);
}

} // namespace subdiv
