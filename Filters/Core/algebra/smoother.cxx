#include "algebra/smoother.h"

#include "algebra/run_kernels.h"

namespace subdiv {
namespace {

constexpr int chebyshev_degree = 3;
/// The smoother damps the eigenvalues from here to 1.
constexpr double lowest_damped = 1.0 / 22;
/// A row's absolute sum is 3.2 times its diagonal amid square faces, and nears 4.2 times as they stretch.
constexpr double most_stretched = 3.95;

float chebyshev_step(int step)
{
  const double root = std::cos(pi * (step + 0.5) / chebyshev_degree);
  return static_cast<float>(2 / (1 + lowest_damped + (1 - lowest_damped) * root));
}

} // namespace

Smoother::Smoother(const Operator& matrix, Context& context) : matrix_(matrix.interior, row_sums_, context)
{
  std::vector<char> in_block(matrix.size());
  context.for_ranges(matrix.size(), rows_per_range, [&](Index begin, Index end, int) {
    for (Index row = begin; row < end; ++row)
      in_block[row] = static_cast<char>(!(row_sums_[row] < most_stretched * matrix.interior.diagonal(row)));
  });
  for (const Entries::Entry& entry : matrix.boundary) {
    row_sums_[entry.row] += std::abs(entry.value);
    in_block[entry.row] = 1;
  }
  for (Index row = 0; row < matrix.size(); ++row)
    if (in_block[row])
      block_rows_.push_back(row);
  if (!block_rows_.empty())
    factorise_block(matrix, in_block, context);
}

void Smoother::factorise_block(const Operator& matrix, const std::vector<char>& in_block, Context& context)
{
  // Adding what couples a row to those outside keeps the eigenvalues below 1.
  Vector outside(block_rows_.size());
  const RunPattern& pattern = *matrix.interior.pattern;
  for (Index position = 0; position < size_of(block_rows_); ++position) {
    const Index row = block_rows_[position];
    outside[position] = 1e-7 * matrix.interior.diagonal(row);
    matrix.interior.for_row(
        row, [&](Index column, double value) { outside[position] += in_block[column] ? 0 : std::abs(value); });
    block_pattern_.add_row(pattern, row);
    for (std::size_t at = std::size_t{RunPattern::run} * pattern.offsets[row];
         at < std::size_t{RunPattern::run} * pattern.offsets[row + 1]; ++at)
      block_values_.push_back(static_cast<float>(matrix.interior.values[at] / row_sums_[row]));
    matrix.boundary.for_row(row, [&](Index column, double value) { block_boundary_.add_new(column, value); });
    block_boundary_.end_row();
  }
  block_product_.resize(block_rows_.size());
  block_.emplace(matrix.submatrix(block_rows_, outside), context);
  block_residual_.resize(size_of(block_rows_));
}

void Smoother::relax(const Singles& target, const Singles& guess, float keep, float step, Singles& result,
                     Context& context) const
{
  matrix_.relax({target.data(), guess.data(), keep, step, result.data()}, context);
  context.for_ranges(size_of(block_rows_), rows_per_range / 4, [&](Index begin, Index end, int) {
    multiply_runs(block_pattern_, block_values_.data(), guess.data(), begin, end, block_product_.data());
    for (Index position = begin; position < end; ++position) {
      double rest =
          row_sums_[block_rows_[position]] * (double{target[block_rows_[position]]} - block_product_[position]);
      block_boundary_.for_row(position, [&](Index column, double value) { rest -= value * guess[column]; });
      block_residual_[position] = rest;
    }
  });
}

void Smoother::smooth(const Singles& target, Singles& guess, Singles& spare, bool from_zero, Context& context) const
{
  for (int index = 0; index < chebyshev_degree; ++index, from_zero = false) {
    const float step = chebyshev_step(index);
    if (from_zero) {
      context.for_ranges(size_of(target), 8 * rows_per_range, [&](Index begin, Index end, int) {
        std::transform(&target[begin], target.data() + end, &spare[begin],
                       [step](float value) { return step * value; });
      });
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
