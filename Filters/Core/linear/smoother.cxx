#include "linear/smoother.h"

namespace subdiv {
namespace {

double env(const char* n, double d)
{
  const char* s = getenv(n);
  return s ? atof(s) : d;
}
const int chebyshev_degree = env("DEG", 3);
/// The smoother damps the eigenvalues from here to 1.
const double lowest_damped = 1 / env("LOW", 22);
/// A row of square faces has an absolute sum of 3.2 times its diagonal.
const double most_stretched = env("STR", 3.95);

float chebyshev_step(int step)
{
  const double root = std::cos(pi * (step + 0.5) / chebyshev_degree);
  return static_cast<float>(2 / (1 + lowest_damped + (1 - lowest_damped) * root));
}

} // namespace

Smoother::Smoother(const Operator& matrix, Context& context)
    : pattern_(matrix.interior.pattern), values_(matrix.interior.values.size()), remainders_(matrix.size()),
      row_sums_(matrix.size())
{
  Buffer<RowSize> sizes(matrix.size());
  context.for_ranges(matrix.size(), rows_per_range, [&](Index begin, Index end, int) {
    scale_rows(matrix.interior, begin, end, values_.data(), remainders_.data(), sizes.data());
  });
  auto entry = matrix.boundary.begin();
  for (Index row = 0; row < matrix.size(); ++row) {
    row_sums_[row] = sizes[row].absolute_sum;
    bool in_block = !(sizes[row].absolute_sum < most_stretched * sizes[row].diagonal);
    for (; entry != matrix.boundary.end() && entry->row == row; ++entry) {
      row_sums_[row] += std::abs(entry->value);
      in_block = true;
    }
    if (in_block)
      block_rows_.push_back(row);
  }
  if (getenv("VERB"))
    fprintf(stderr, "level %d block %zu runs/row %.2f\n", matrix.size(), block_rows_.size(),
            1.0 * pattern_->starts.size() / matrix.size());
  if (!block_rows_.empty())
    factorise_block(matrix, context);
}

void Smoother::factorise_block(const Operator& matrix, Context& context)
{
  std::vector<char> in_block(matrix.size());
  for (const Index row : block_rows_)
    in_block[row] = 1;
  // Adding what couples a row to those outside keeps the eigenvalues below 1.
  Vector outside(block_rows_.size());
  for (const Index row : block_rows_) {
    double& sum = outside[block_equations_.size()] = 1e-7 * matrix.interior.diagonal(row);
    matrix.interior.for_row(row, [&](Index column, double value) {
      block_equations_.add_new(column, value);
      sum += in_block[column] ? 0 : std::abs(value);
    });
    matrix.boundary.for_row(row, [&](Index column, double value) { block_equations_.add(column, value); });
    block_equations_.end_row();
  }
  block_.emplace(matrix.submatrix(block_rows_, outside), context);
  block_residual_.resize(size_of(block_rows_));
}

void Smoother::relax(const Singles& target, const Singles& guess, float keep, float step, Singles& result,
                     Context& context) const
{
  const Relaxation relaxation{values_.data(), remainders_.data(), target.data(), guess.data(), keep,
                              step,           result.data()};
  context.for_ranges(pattern_->size(), rows_per_range,
                     [&](Index begin, Index end, int) { relax_runs(*pattern_, relaxation, begin, end); });
  context.for_ranges(size_of(block_rows_), rows_per_range / 4, [&](Index begin, Index end, int) {
    for (Index position = begin; position < end; ++position) {
      double rest = row_sums_[block_rows_[position]] * target[block_rows_[position]];
      block_equations_.for_row(position, [&](Index column, double value) { rest -= value * guess[column]; });
      block_residual_[position] = rest;
    }
  });
}

void Smoother::smooth(const Singles& target, Singles& guess, Singles& spare, bool from_zero, Context& context) const
{
  for (int index = 0; index < chebyshev_degree; ++index, from_zero = false) {
    const float step = chebyshev_step(index);
    if (from_zero) {
      std::transform(target.begin(), target.end(), spare.begin(), [&](float value) { return step * value; });
      for (Index position = 0; position < size_of(block_rows_); ++position)
        block_residual_[position] = row_sums_[block_rows_[position]] * target[block_rows_[position]];
    } else {
      relax(target, guess, 1, step, spare, context);
    }
    if (block_)
      block_->solve(block_residual_);
    for (Index position = 0; position < size_of(block_rows_); ++position) {
      const Index row = block_rows_[position];
      spare[row] = static_cast<float>((from_zero ? 0 : guess[row]) + step * block_residual_[position]);
    }
    guess.swap(spare);
  }
}

void Smoother::residual(const Singles& target, const Singles& guess, Singles& result, Context& context) const
{
  relax(target, guess, 0, 1, result, context);
  for (Index position = 0; position < size_of(block_rows_); ++position)
    result[block_rows_[position]] = static_cast<float>(block_residual_[position] / row_sums_[block_rows_[position]]);
}

} // namespace subdiv
