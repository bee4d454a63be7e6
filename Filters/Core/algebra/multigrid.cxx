#include "algebra/multigrid.h"

#include "algebra/aggregation.h"
#include "algebra/galerkin.h"
#include "algebra/run_kernels.h"

#include <numeric>

namespace subdiv {
namespace {

/// A level this small is solved directly.
constexpr Index smallest_grid = 200;
/// So is one of this size that has no coarser space.
constexpr Index smallest_aggregated = 2000;

Singles rounded(const Buffer<double>& values, Context& context)
{
  Singles result(values.size());
  context.for_ranges(size_of(values), 1 << 17, [&](Index begin, Index end, int) {
    std::copy(values.begin() + begin, values.begin() + end, result.begin() + begin);
  });
  return result;
}

} // namespace

bool Multigrid::suits(const GridLevel& level, Index size)
{
  return level.has_coarser() ? level.total(size) > smallest_grid : level.may_aggregate() && size > smallest_aggregated;
}

Multigrid::Multigrid(const RunMatrix& interior, const Entries& boundary, std::shared_ptr<const GridLevel> finest,
                     bool definite, Context& context)
    : coarsest_level_(finest)
{
  if (suits(*finest, interior.size())) {
    Operator coarse = coarsen(interior, boundary, coarsest_level_, context);
    // Aggregation stalls once most unknowns are whole parts of the mesh.
    for (Index above = interior.size();
         suits(*coarsest_level_, coarse.size()) && (first_aggregated_ < 0 || 2 * coarse.size() < above);) {
      above = coarse.size();
      smoothers_.emplace_back(coarse.interior, coarse.boundary, coarsest_level_, definite, context);
      coarse = coarsen(coarse.interior, coarse.boundary, coarsest_level_, context);
    }
    factorise_coarsest(coarse.interior, coarse.boundary, definite, context);
    coarse = {};
    // The largest comes last, when the coarse operators are gone.
    smoothers_.emplace_front(interior, boundary, std::move(finest), definite, context);
  } else {
    factorise_coarsest(interior, boundary, definite, context);
  }

  for (std::size_t level = 0; level <= transfers_.size(); ++level) {
    const Singles zeros(std::max<Eigen::Index>(row_sums(level).size(), RunPattern::run), 0);
    vectors_.push_back({zeros, zeros, zeros});
  }
  // Each level's equations are divided by their row sums.
  for (std::size_t level = 0; level < transfers_.size(); ++level) {
    Transfer& transfer = transfers_[level];
    const RunPattern& pattern = *transfer.restriction_pattern;
    context.for_ranges(pattern.size(), rows_per_range, [&](Index begin, Index end, int) {
      for (Index row = begin; row < end; ++row)
        for (std::ptrdiff_t run = pattern.offsets[row]; run < pattern.offsets[row + 1]; ++run)
          Eigen::Array<float, RunPattern::run, 1>::Map(&transfer.restriction[run * RunPattern::run]) *=
              (row_sums(level).segment<RunPattern::run>(pattern.starts[run]) * (1 / row_sums(level + 1)[row]))
                  .cast<float>()
                  .array();
    });
  }
}

Operator Multigrid::coarsen(const RunMatrix& interior, const Entries& boundary, std::shared_ptr<const GridLevel>& level,
                            Context& context)
{
  if (!level->has_coarser() && first_aggregated_ < 0)
    first_aggregated_ = size_of(transfers_);
  auto [next, prolongation, pattern] = level->has_coarser() ? level->coarser(context) : aggregated(interior, context);
  level = std::move(next);
  const RunMatrix restriction = in_runs(transposed(prolongation, pattern->size(), context), interior.size(), context);
  Operator coarse{{}, coarse_boundary(boundary, prolongation)};
  Singles weights = rounded(std::exchange(prolongation.weights, {}), context);
  coarse.interior = coarse_interior(interior, restriction, std::move(pattern), context);
  transfers_.push_back({restriction.pattern, rounded(restriction.values, context), std::move(prolongation.offsets),
                        std::move(prolongation.columns), std::move(weights)});
  return coarse;
}

void Multigrid::factorise_coarsest(const RunMatrix& interior, const Entries& boundary, bool definite, Context& context)
{
  std::vector<Index> rows(interior.size());
  std::iota(rows.begin(), rows.end(), 0);
  coarsest_row_sums_.setZero(interior.size());
  for (const Index row : rows)
    for_merged_row(interior, boundary, row, [&](Index, double value) { coarsest_row_sums_[row] += std::abs(value); });
  coarsest_.emplace(interior, boundary, std::move(rows), definite, coarsest_level_, context);
}

const Vector& Multigrid::row_sums(std::size_t level) const
{
  return level < smoothers_.size() ? smoothers_[level].row_sums() : coarsest_row_sums_;
}

void Multigrid::Transfer::restrict(const Singles& fine, Singles& coarse, Context& context) const
{
  context.for_ranges(restriction_pattern->size(), rows_per_range, [&](Index begin, Index end, int) {
    multiply_runs(*restriction_pattern, restriction.data(), fine.data(), begin, end, coarse.data());
  });
}

void Multigrid::Transfer::prolong(const Singles& coarse, float keep, Singles& fine, Context& context) const
{
  context.for_ranges(size_of(offsets) - 1, rows_per_range, [&](Index begin, Index end, int) {
    for (Index row = begin; row < end; ++row) {
      float sum = keep * fine[row];
      for (Index entry = offsets[row]; entry < offsets[row + 1]; ++entry)
        sum += prolongation[entry] * coarse[columns[entry]];
      fine[row] = sum;
    }
  });
}

void Multigrid::cycle(std::size_t level, bool from_zero, Context& context) const
{
  auto& [target, guess, spare] = vectors_[level];
  if (level == smoothers_.size()) {
    Vector load =
        Eigen::VectorXf::Map(target.data(), coarsest_row_sums_.size()).cast<double>().cwiseProduct(coarsest_row_sums_);
    coarsest_level_->accumulate(load);
    coarsest_->solve(load);
    std::copy(load.begin(), load.end(), guess.begin());
    return;
  }
  const Smoother& smoother = smoothers_[level];
  smoother.smooth(target, guess, spare, from_zero, context);
  smoother.residual(target, guess, spare, context);
  transfers_[level].restrict(spare, vectors_[level + 1].target, context);
  cycle(level + 1, true, context);
  // Aggregates approximate less well than splines do, and are few enough to be visited twice.
  if (first_aggregated_ >= 0 && static_cast<int>(level) + 1 >= first_aggregated_ && level + 1 < smoothers_.size())
    cycle(level + 1, false, context);
  transfers_[level].prolong(vectors_[level + 1].guess, 1, guess, context);
  smoother.smooth(target, guess, spare, false, context);
}

void Multigrid::nested_cycle(std::size_t level, Context& context) const
{
  if (level < smoothers_.size()) {
    transfers_[level].restrict(vectors_[level].target, vectors_[level + 1].target, context);
    nested_cycle(level + 1, context);
    transfers_[level].prolong(vectors_[level + 1].guess, 0, vectors_[level].guess, context);
  }
  // Smoothing the finest level is left to the iteration that follows, whose residuals are exact.
  if (level > 0 || smoothers_.empty())
    cycle(level, false, context);
}

void Multigrid::solve(const Eigen::Ref<const Vector>& load, Eigen::Ref<Vector> result, bool nested,
                      Context& context) const
{
  const auto size = static_cast<Index>(load.size());
  std::vector<double> largest(context.threads(), std::numeric_limits<double>::min());
  context.for_ranges(size, rows_per_range, [&](Index begin, Index end, int worker) {
    auto divided = result.segment(begin, end - begin);
    divided = load.segment(begin, end - begin).cwiseQuotient(row_sums(0).segment(begin, end - begin));
    largest[worker] = std::max(largest[worker], divided.cwiseAbs().maxCoeff());
  });
  const double scale = coarsest_level_->largest(*std::max_element(largest.begin(), largest.end()));
  context.for_ranges(size, rows_per_range, [&](Index begin, Index end, int) {
    Eigen::VectorXf::Map(&vectors_[0].target[begin], end - begin) =
        (result.segment(begin, end - begin) * (1 / scale)).cast<float>();
  });
  if (nested)
    nested_cycle(0, context);
  else
    cycle(0, true, context);
  context.for_ranges(size, rows_per_range, [&](Index begin, Index end, int) {
    result.segment(begin, end - begin) =
        scale * Eigen::VectorXf::Map(&vectors_[0].guess[begin], end - begin).cast<double>();
  });
}

} // namespace subdiv
