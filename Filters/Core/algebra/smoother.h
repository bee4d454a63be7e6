#pragma once

#include "algebra/row_block.h"
#include "algebra/scaled_matrix.h"

namespace subdiv {

/// Chebyshev smoothing of one multigrid level, with vectors in single precision and the matrix in half.
///
/// Each equation is divided by the absolute sum of its row. That bounds the eigenvalues by 1, and makes every vector
/// the size of the solution, whatever the units. Rows that point-wise relaxation cannot treat, those of boundary terms
/// and of stretched faces, are solved together, exactly. Targets and residuals are this process's parts.
class Smoother
{
public:
  Smoother(const RunMatrix& interior, const Entries& boundary, std::shared_ptr<const GridLevel> level, bool definite,
           Context& context);

  /// What each equation is divided by.
  const Vector& row_sums() const { return row_sums_; }

  /// Improves `guess`, which with `from_zero` starts as 0. `spare` is overwritten.
  void smooth(const Singles& target, Singles& guess, Singles& spare, bool from_zero, Context& context) const;
  void residual(const Singles& target, const Singles& guess, Singles& result, Context& context) const;

private:
  void choose_blocks(const RunMatrix& interior, const Entries& boundary, bool definite, Context& context);
  /// Also leaves the residual of the special rows, not divided, in `special_residual_`.
  void relax(const Singles& target, const Singles& guess, float keep, float step, Singles& result,
             Context& context) const;

  /// Null on one process.
  std::shared_ptr<const GridLevel> level_;
  Vector row_sums_;
  ScaledMatrix matrix_;
  std::vector<RowBlock> blocks_;
  /// The rows that other processes have too and that are in no block, with their whole absolute sums.
  std::vector<std::pair<Index, double>> shared_rows_;
  /// Those rows and the blocks' again, as half precision would lose the blocks' weak directions.
  std::vector<Index> special_rows_;
  RunPattern special_pattern_;
  Singles special_values_;
  SparseRows special_boundary_;
  mutable Singles special_product_;
  mutable Vector special_residual_;
};

} // namespace subdiv
