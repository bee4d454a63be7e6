#include "algebra/multigrid.h"

#include "algebra/galerkin.h"
#include "algebra/run_kernels.h"
#include "space/sparsity.h"

namespace subdiv {
namespace {

/// A level this small is solved directly.
constexpr Index smallest_grid = 200;

Vector absolute_row_sums(const Operator& matrix)
{
  Vector sums = Vector::Zero(matrix.size());
  for (Index row = 0; row < matrix.size(); ++row)
    matrix.interior.for_row(row, [&](Index, double value) { sums[row] += std::abs(value); });
  for (const Entries::Entry& entry : matrix.boundary)
    sums[entry.row] += std::abs(entry.value);
  return sums;
}

Singles rounded(const Buffer<double>& values, Context& context)
{
  Singles result(values.size());
  context.for_ranges(size_of(values), 1 << 19, [&](Index begin, Index end, int) {
    std::copy(values.begin() + begin, values.begin() + end, result.begin() + begin);
  });
  return result;
}

} // namespace

bool Multigrid::suits(const SplineBasis& basis)
{
  return basis.coarsening() < basis.surface()->depth() && basis.dof_count() > smallest_grid;
}

Multigrid::Multigrid(const Operator& matrix, const SplineBasis& basis, Context& context)
{
  auto space = std::make_unique<const Space>(basis.coarser(context), context);
  Operator coarse = coarsen(matrix, basis, *space, context);
  while (suits(*space->splines())) {
    smoothers_.emplace_back(coarse, context);
    auto next = std::make_unique<const Space>(space->splines()->coarser(context), context);
    coarse = coarsen(coarse, *space->splines(), *next, context);
    space = std::move(next);
  }
  // The coarsest functions may be linearly dependent. A preconditioner is free to raise its diagonal.
  coarsest_.emplace(coarse.raised(1e-7, context), context);
  coarsest_row_sums_ = absolute_row_sums(coarse);
  // The largest comes last, when the coarse operators are gone.
  smoothers_.emplace_front(matrix, context);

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

Operator Multigrid::coarsen(const Operator& matrix, const SplineBasis& basis, const Space& coarse, Context& context)
{
  SparseRows prolongation = basis.prolongation_from(*coarse.splines(), context);
  const RunMatrix restriction = in_runs(transposed(prolongation, coarse.dof_count(), context), matrix.size(), context);
  Entries boundary = coarse_boundary(matrix.boundary, prolongation);
  Singles weights = rounded(std::exchange(prolongation.weights, {}), context);
  RunMatrix interior = coarse_interior(matrix.interior, restriction, sparsity_of(coarse, context), context);
  transfers_.push_back({restriction.pattern, rounded(restriction.values, context), std::move(prolongation.offsets),
                        std::move(prolongation.columns), std::move(weights)});
  return {std::move(interior), std::move(boundary)};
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
    coarsest_->solve(load);
    std::copy(load.begin(), load.end(), guess.begin());
    return;
  }
  const Smoother& smoother = smoothers_[level];
  smoother.smooth(target, guess, spare, from_zero, context);
  smoother.residual(target, guess, spare, context);
  transfers_[level].restrict(spare, vectors_[level + 1].target, context);
  cycle(level + 1, true, context);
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
  if (level > 0)
    cycle(level, false, context);
}

void Multigrid::solve(const Vector& load, Vector& result, bool nested, Context& context) const
{
  const auto size = static_cast<Index>(load.size());
  std::vector<double> largest(context.threads(), std::numeric_limits<double>::min());
  result.resize(size);
  context.for_ranges(size, rows_per_range, [&](Index begin, Index end, int worker) {
    auto divided = result.segment(begin, end - begin);
    divided = load.segment(begin, end - begin).cwiseQuotient(row_sums(0).segment(begin, end - begin));
    largest[worker] = std::max(largest[worker], divided.cwiseAbs().maxCoeff());
  });
  const double scale = *std::max_element(largest.begin(), largest.end());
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
