#pragma once

#include "algebra/cholesky.h"
#include "algebra/operator.h"
#include "algebra/scaled_matrix.h"

#include <optional>

namespace subdiv {

/// Chebyshev smoothing of one multigrid level, with vectors in single precision and the matrix in half.
///
/// Each equation is divided by the absolute sum of its row. That bounds the eigenvalues by 1, and makes every vector
/// the size of the solution, whatever the units. Rows that point-wise relaxation cannot treat, those of a penalty and
/// of stretched faces, are solved together, exactly.
class Smoother
{
public:
  Smoother(const Operator& matrix, Context& context);

  /// What each equation is divided by.
  const Vector& row_sums() const { return row_sums_; }

  /// Improves `guess`, which with `from_zero` starts as 0. `spare` is overwritten.
  void smooth(const Singles& target, Singles& guess, Singles& spare, bool from_zero, Context& context) const;
  void residual(const Singles& target, const Singles& guess, Singles& result, Context& context) const;

private:
  void factorise_block(const Operator& matrix, const std::vector<char>& in_block, Context& context);
  /// Also leaves the residual of the block's rows, not divided, in `block_residual_`.
  void relax(const Singles& target, const Singles& guess, float keep, float step, Singles& result,
             Context& context) const;

  Vector row_sums_;
  ScaledMatrix matrix_;
  std::vector<Index> block_rows_;
  /// The block's rows again, as half precision would lose their weak directions.
  RunPattern block_pattern_;
  Singles block_values_;
  SparseRows block_boundary_;
  mutable Singles block_product_;
  std::optional<Cholesky> block_;
  mutable Vector block_residual_;
};

} // namespace subdiv
