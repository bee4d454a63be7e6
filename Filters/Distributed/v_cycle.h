#pragma once

#include "Distributed/block.h"

#include <deque>

namespace subdiv::distributed {

/// Multigrid on the subdivision hierarchy, across ranks.
///
/// Each rank forms Galerkin's coarse operators from its own part of the matrix, and those are again parts of the
/// whole. So only the smoother exchanges anything. All ranks solve the coarsest level, directly.
class VCycle
{
public:
  /// `matrix` is this rank's part, in `basis`. Keeps a reference to it. See Overlap for `solver_of_face`.
  /// Throws NotDefinite.
  VCycle(const Operator& matrix, const SplineBasis& basis, const Overlap& overlap,
         const std::vector<int>& solver_of_face, Context& context);

  /// An approximate solution for this rank's part of a load. With `nested`, each level starts from the solution of
  /// the next coarser: that is a better first guess, but no symmetric operator.
  const Vector& solve(const Vector& load, bool nested, Context& context);

private:
  struct Grid
  {
    const Operator& matrix;
    Overlap overlap;
    /// What point-wise relaxation divides by. The rows that it cannot treat are in the blocks.
    Vector row_sums = {};
    Block team_block = {}, own_block = {};
    SparseRows to_coarser = {}, from_coarser = {};
    Vector load = {}, guess = {}, residual = {};

    void prepare_smoother(Context& context);
    void find_residual(Context& context);
    void smooth(bool from_zero, Context& context);
  };

  void cycle(std::size_t level, bool from_zero, Context& context);
  void nested_cycle(std::size_t level, Context& context);

  std::deque<Operator> coarse_matrices_;
  std::deque<Grid> grids_;
};

} // namespace subdiv::distributed
