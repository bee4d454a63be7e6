#include "algebra/smoother.h"

#include "algebra/run_kernels.h"

namespace subdiv {
namespace {

constexpr int chebyshev_degree = 3;
/// The smoother damps the eigenvalues from here to 1.
constexpr double lowest_damped = 1.0 / 22;
/// A stiffness row's absolute sum is 3.2 times its diagonal amid square faces, and nears 4.2 times as they stretch.
constexpr double most_stretched = 3.95;
/// Every process can afford to factorise this many rows of stretched faces.
constexpr double few_stretched_rows = 30000;

float chebyshev_step(int step)
{
  const double root = std::cos(pi * (step + 0.5) / chebyshev_degree);
  return static_cast<float>(2 / (1 + lowest_damped + (1 - lowest_damped) * root));
}

} // namespace

Smoother::Smoother(const RunMatrix& interior, const Entries& boundary, std::shared_ptr<const GridLevel> level,
                   bool definite, Context& context)
    : level_(level && level->ranks() > 1 ? std::move(level) : nullptr), matrix_(interior, row_sums_, context)
{
  choose_blocks(interior, boundary, definite, context);
  for (const Entries::Entry& entry : boundary)
    row_sums_[entry.row] += std::abs(entry.value);
  const RunPattern& pattern = *interior.pattern;
  for (const Index row : special_rows_) {
    special_pattern_.add_row(pattern, row);
    for (std::size_t at = std::size_t{RunPattern::run} * pattern.offsets[row];
         at < std::size_t{RunPattern::run} * pattern.offsets[row + 1]; ++at)
      special_values_.push_back(static_cast<float>(interior.values[at] / row_sums_[row]));
    boundary.for_row(row, [&](Index column, double value) { special_boundary_.add_new(column, value); });
    special_boundary_.end_row();
  }
  special_product_.resize(special_rows_.size());
  special_residual_.resize(interior.size());
}

// The rows of boundary terms must stay in one block across the processes: cutting it would pin the functions that
// vanish along the border of a region. They lie along curves, so they are few. The rows of stretched faces join them
// unless they are many. Then each process treats its own, and the shared ones are left to point-wise relaxation.
void Smoother::choose_blocks(const RunMatrix& interior, const Entries& boundary, bool definite, Context& context)
{
  const Index size = interior.size();
  // Positive in the rows of stretched faces. A mass row's absolute sum is 4.35 times its diagonal, but its entries do
  // not cancel as those of a stiffness row do. So its plain sum is taken off.
  Vector excess(size);
  context.for_ranges(size, rows_per_range, [&](Index begin, Index end, int) {
    for (Index row = begin; row < end; ++row) {
      excess[row] = row_sums_[row] - most_stretched * interior.diagonal(row);
      if (level_ || excess[row] >= 0)
        interior.for_row(row, [&](Index, double value) { excess[row] -= value; });
    }
  });
  for (const Entries::Entry& entry : boundary)
    excess[entry.row] = HUGE_VAL;
  Vector whole_sums;
  std::vector<Index> shared;
  if (level_) {
    level_->accumulate(excess);
    level_->accumulate(whole_sums = row_sums_);
    shared = level_->shared();
  }
  const auto is_shared = [&](Index row) { return std::binary_search(shared.begin(), shared.end(), row); };
  const auto are_few = [&](const auto& count) { return !level_ || level_->total(count()) <= few_stretched_rows; };
  const bool all_join =
      are_few([&] { return (excess.array() >= 0 && excess.array() < HUGE_VAL).cast<double>().sum(); });
  const bool shared_join = are_few([&] { return (excess(shared).array() >= 0).cast<double>().sum(); });

  std::vector<Index> common, own;
  for (Index row = 0; row < size; ++row) {
    const bool stretched = excess[row] >= 0;
    if (!stretched && !(level_ && is_shared(row)))
      continue;
    special_rows_.push_back(row);
    if (stretched && (all_join || excess[row] == HUGE_VAL || (shared_join && is_shared(row))))
      common.push_back(row);
    else if (is_shared(row))
      shared_rows_.emplace_back(row, whole_sums[row]);
    else
      own.push_back(row);
  }
  blocks_.emplace_back(interior, boundary, std::move(common), definite, level_, context);
  blocks_.emplace_back(interior, boundary, std::move(own), definite, nullptr, context);
}

void Smoother::relax(const Singles& target, const Singles& guess, float keep, float step, Singles& result,
                     Context& context) const
{
  matrix_.relax({target.data(), guess.data(), keep, step, result.data()}, context);
  context.for_ranges(size_of(special_rows_), rows_per_range / 4, [&](Index begin, Index end, int) {
    multiply_runs(special_pattern_, special_values_.data(), guess.data(), begin, end, special_product_.data());
    for (Index position = begin; position < end; ++position) {
      const Index row = special_rows_[position];
      double rest = row_sums_[row] * (double{target[row]} - special_product_[position]);
      special_boundary_.for_row(position, [&](Index column, double value) { rest -= value * guess[column]; });
      special_residual_[row] = rest;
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
      for (const Index row : special_rows_)
        special_residual_[row] = row_sums_[row] * target[row];
    } else {
      relax(target, guess, 1, step, spare, context);
    }
    if (level_)
      level_->accumulate(special_residual_);
    for (const RowBlock& block : blocks_)
      block.solve(special_residual_);
    for (const auto& [row, whole_sum] : shared_rows_)
      special_residual_[row] /= whole_sum;
    for (const Index row : special_rows_)
      spare[row] = static_cast<float>((from_zero ? 0 : guess[row]) + step * special_residual_[row]);
    guess.swap(spare);
  }
}

void Smoother::residual(const Singles& target, const Singles& guess, Singles& result, Context& context) const
{
  relax(target, guess, 0, 1, result, context);
  for (const Index row : special_rows_)
    result[row] = static_cast<float>(special_residual_[row] / row_sums_[row]);
}

} // namespace subdiv
