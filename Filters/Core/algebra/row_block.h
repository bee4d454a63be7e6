#pragma once

#include "algebra/factorisation.h"
#include "algebra/grid_level.h"

namespace subdiv {

/// Some equations of a multigrid level, factorised to be solved together. What couples them to the others is moved onto
/// the diagonal, which keeps the eigenvalues of the relaxation below 1.
class RowBlock
{
public:
  /// `rows` ascend. With `across`, the block has the rows that all processes list, and each holds the whole factor;
  /// a process that has one of them must list it. Without, no other process may have them.
  RowBlock(const RunMatrix& interior, const Entries& boundary, std::vector<Index> rows, bool definite,
           std::shared_ptr<const GridLevel> across, Context& context);

  /// In the block's rows, replaces an accumulated residual by the solution.
  void solve(Vector& values) const;

private:
  std::vector<Index> rows_;
  std::unique_ptr<Factorisation> factor_;
  std::shared_ptr<const GridLevel> across_;
  /// For a block across processes: the place of each row in it, and how many processes have each of its rows.
  std::vector<Index> places_;
  Vector copies_;
};

} // namespace subdiv
