#include "Distributed/v_cycle.h"

#include "algebra/galerkin.h"
#include "space/sparsity.h"

#include <numeric>

namespace subdiv::distributed {
namespace {

/// Every rank can afford to factorise this many equations.
constexpr double few_equations = 200;
constexpr double few_stretched_rows = 30000;

constexpr int smoothing_steps = 3;
/// Divided by its absolute row sums, a matrix has eigenvalues up to 1. Chebyshev's steps damp those from here on.
constexpr double smoothed_from = 1.0 / 22;
/// A row of square faces has an absolute sum of 3.2 times its diagonal.
constexpr double stretched_from = 3.95;

void transfer(const SparseRows& rows, const Vector& from, Vector& to, Context& context)
{
  to.resize(rows.size());
  context.for_ranges(rows.size(), 16384,
                     [&](Index begin, Index end, int) { multiply(rows, from.data(), 1, to.data(), begin, end); });
}

} // namespace

VCycle::VCycle(const Operator& matrix, const SplineBasis& basis, const Overlap& overlap,
               const std::vector<int>& solver_of_face, Context& context)
{
  std::unique_ptr<const Space> above;
  grids_.push_back({matrix, overlap});
  for (int level = basis.surface()->depth(); level > 0 && grids_.back().overlap.dof_count() > few_equations; --level) {
    Grid& grid = grids_.back();
    grid.prepare_smoother(context);
    const SplineBasis& fine = above ? *above->splines() : basis;
    auto coarse = std::make_unique<const Space>(fine.coarser(context), context);
    grid.from_coarser = fine.prolongation_from(*coarse->splines(), context);
    grid.to_coarser = transposed(grid.from_coarser, coarse->dof_count(), context);
    coarse_matrices_.push_back(
        {coarse_interior(grid.matrix.interior, in_runs(grid.to_coarser, fine.dof_count(), context),
                         sparsity_of(*coarse, context), context),
         coarse_boundary(grid.matrix.boundary, grid.from_coarser)});
    grids_.push_back({coarse_matrices_.back(), Overlap(*coarse->splines(), solver_of_face, overlap.team())});
    above = std::move(coarse);
  }
  Grid& coarsest = grids_.back();
  std::vector<Index> all(coarsest.matrix.size());
  std::iota(all.begin(), all.end(), 0);
  coarsest.team_block = Block(coarsest.matrix, std::move(all), coarsest.overlap, context);
}

// The rows of a penalty must stay in one block: cutting it would pin the functions that vanish along the border of a
// region. They lie along curves, so they are few. The rows of stretched faces join them unless they are many. Then
// each rank treats its own, and those that ranks share are left to point-wise relaxation.
void VCycle::Grid::prepare_smoother(Context& context)
{
  const Index size = matrix.size();
  Vector diagonal(size), on_boundary = Vector::Zero(size);
  row_sums.resize(size);
  context.for_ranges(size, 16384, [&](Index begin, Index end, int) {
    for (Index row = begin; row < end; ++row) {
      double sum = 0;
      matrix.interior.for_row(row, [&](Index, double value) { sum += std::abs(value); });
      row_sums[row] = sum;
      diagonal[row] = matrix.interior.diagonal(row);
    }
  });
  for (const Entries::Entry& entry : matrix.boundary)
    on_boundary[entry.row] = 1;
  for (Vector* values : {&row_sums, &diagonal, &on_boundary})
    overlap.complete(*values);

  std::vector<Index> team_rows, own_rows, shared_rows;
  for (Index row = 0; row < size; ++row) {
    if (on_boundary[row] > 0)
      team_rows.push_back(row);
    else if (row_sums[row] >= stretched_from * diagonal[row])
      (std::binary_search(overlap.shared().begin(), overlap.shared().end(), row) ? shared_rows : own_rows)
          .push_back(row);
  }
  for (std::vector<Index>* rows : {&shared_rows, &own_rows})
    if (overlap.team().sum(size_of(*rows)) <= few_stretched_rows) {
      team_rows.insert(team_rows.end(), rows->begin(), rows->end());
      rows->clear();
    }
  std::sort(team_rows.begin(), team_rows.end());
  team_block = Block(matrix, std::move(team_rows), overlap, context);
  own_block = Block(matrix, std::move(own_rows), context);
}

void VCycle::Grid::find_residual(Context& context)
{
  matrix.apply(guess, residual, context);
  residual = load - residual;
}

void VCycle::Grid::smooth(bool from_zero, Context& context)
{
  if (from_zero)
    guess.setZero(load.size());
  for (int step = 0; step < smoothing_steps; ++step) {
    if (from_zero && step == 0)
      residual = load;
    else
      find_residual(context);
    overlap.complete(residual);
    const double root = std::cos(pi * (step + 0.5) / smoothing_steps);
    const double length = 2 / (1 + smoothed_from + (1 - smoothed_from) * root);
    for (const Block* block : {&team_block, &own_block}) {
      guess(block->rows()) += length * block->solve(residual);
      residual(block->rows()).setZero();
    }
    guess += length * residual.cwiseQuotient(row_sums);
  }
}

void VCycle::cycle(std::size_t level, bool from_zero, Context& context)
{
  Grid& grid = grids_[level];
  if (level + 1 == grids_.size()) {
    grid.residual = grid.load;
    grid.overlap.complete(grid.residual);
    grid.guess = grid.team_block.solve(grid.residual);
    return;
  }
  grid.smooth(from_zero, context);
  grid.find_residual(context);
  transfer(grid.to_coarser, grid.residual, grids_[level + 1].load, context);
  cycle(level + 1, true, context);
  transfer(grid.from_coarser, grids_[level + 1].guess, grid.residual, context);
  grid.guess += grid.residual;
  grid.smooth(false, context);
}

void VCycle::nested_cycle(std::size_t level, Context& context)
{
  if (Grid& grid = grids_[level]; level + 1 < grids_.size()) {
    transfer(grid.to_coarser, grid.load, grids_[level + 1].load, context);
    nested_cycle(level + 1, context);
    transfer(grid.from_coarser, grids_[level + 1].guess, grid.guess, context);
  }
  cycle(level, false, context);
}

const Vector& VCycle::solve(const Vector& load, bool nested, Context& context)
{
  grids_[0].load = load;
  if (nested)
    nested_cycle(0, context);
  else
    cycle(0, true, context);
  return grids_[0].guess;
}

} // namespace subdiv::distributed
