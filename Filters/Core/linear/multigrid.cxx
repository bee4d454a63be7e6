#include "linear/multigrid.h"

#include "linear/galerkin.h"
#include "linear/run_kernels.h"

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

} // namespace

bool Multigrid::suits(const SplineBasis& basis)
{
  return basis.coarsening() < basis.surface()->depth() && basis.dof_count() > smallest_grid;
}

Multigrid::Multigrid(const Operator& matrix, const SplineBasis& basis, Context& context)
{
  std::optional<SplineBasis> coarse_basis;
  Operator coarse;
  grids_.push_back({Smoother(matrix, context)});
  for (bool more = true; more;) {
    const SplineBasis& fine_basis = coarse_basis ? *coarse_basis : basis;
    SplineBasis next_basis = fine_basis.coarser(context);
    SparseRows prolongation = fine_basis.prolongation_from(next_basis, context);
    SparseRows restriction = transposed(prolongation, next_basis.dof_count());
    coarse = coarse_operator(coarse_basis ? coarse : matrix, prolongation, restriction, context);
    coarse_basis = std::move(next_basis);

    const std::size_t level = grids_.size() - 1;
    more = suits(*coarse_basis);
    if (more)
      grids_.push_back({Smoother(coarse, context)});
    else
      coarsest_row_sums_ = absolute_row_sums(coarse);
    const Vector& fine_sums = grids_[level].smoother.row_sums();
    const Vector& coarse_sums = more ? grids_.back().smoother.row_sums() : coarsest_row_sums_;
    for (Index row = 0; row < restriction.size(); ++row)
      for (Index entry = restriction.offsets[row]; entry < restriction.offsets[row + 1]; ++entry)
        restriction.weights[entry] *= fine_sums[restriction.columns[entry]] / coarse_sums[row];
    const auto rounded = [](SparseRows& rows) {
      return Transfer{std::move(rows.offsets), std::move(rows.columns),
                      Singles(rows.weights.begin(), rows.weights.end())};
    };
    grids_[level].to_coarser = rounded(restriction);
    grids_[level].from_coarser = rounded(prolongation);
  }
  // The coarsest functions may be linearly dependent. A preconditioner is free to raise its diagonal.
  coarsest_.emplace(coarse.raised(1e-7), context);

  for (std::size_t level = 0; level <= grids_.size(); ++level) {
    const Singles zeros(level < grids_.size() ? grids_[level].smoother.row_sums().size() : coarse.size(), 0);
    vectors_.push_back({zeros, zeros, zeros});
  }
}

void Multigrid::Transfer::apply(const Singles& vector, float keep, Singles& result, Context& context) const
{
  context.for_ranges(size_of(result), rows_per_range, [&](Index begin, Index end, int) {
    for (Index row = begin; row < end; ++row) {
      float sum = keep * result[row];
      for (Index entry = offsets[row]; entry < offsets[row + 1]; ++entry)
        sum += weights[entry] * vector[columns[entry]];
      result[row] = sum;
    }
  });
}

void Multigrid::cycle(std::size_t level, bool from_zero, Context& context) const
{
  auto& [target, guess, spare] = vectors_[level];
  if (level == grids_.size()) {
    Vector load = Eigen::VectorXf::Map(target.data(), size_of(target)).cast<double>().cwiseProduct(coarsest_row_sums_);
    coarsest_->solve(load);
    std::copy(load.begin(), load.end(), guess.begin());
    return;
  }
  const Grid& grid = grids_[level];
  grid.smoother.smooth(target, guess, spare, from_zero, context);
  grid.smoother.residual(target, guess, spare, context);
  grid.to_coarser.apply(spare, 0, vectors_[level + 1].target, context);
  cycle(level + 1, true, context);
  grid.from_coarser.apply(vectors_[level + 1].guess, 1, guess, context);
  grid.smoother.smooth(target, guess, spare, false, context);
}

void Multigrid::nested_cycle(std::size_t level, Context& context) const
{
  if (level < grids_.size()) {
    grids_[level].to_coarser.apply(vectors_[level].target, 0, vectors_[level + 1].target, context);
    nested_cycle(level + 1, context);
    grids_[level].from_coarser.apply(vectors_[level + 1].guess, 0, vectors_[level].guess, context);
  }
  cycle(level, false, context);
}

void Multigrid::solve(const Vector& load, Vector& result, bool nested, Context& context) const
{
  const auto divided = load.cwiseQuotient(grids_[0].smoother.row_sums());
  const double size = std::max(divided.cwiseAbs().maxCoeff(), std::numeric_limits<double>::min());
  Eigen::VectorXf::Map(vectors_[0].target.data(), load.size()) = (divided * (1 / size)).cast<float>();
  if (nested)
    nested_cycle(0, context);
  else
    cycle(0, true, context);
  result = size * Eigen::VectorXf::Map(vectors_[0].guess.data(), load.size()).cast<double>();
}

} // namespace subdiv
