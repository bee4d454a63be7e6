#pragma once

#include "algebra/eigenpairs.h"
#include "algebra/factorisation.h"

namespace subdiv {

/// CHOLMOD's factor of a symmetric positive definite matrix.
class Cholesky final : public Factorisation
{
public:
  /// Only the lower triangle of `matrix` is read. Throws NotDefinite, and LimitError if it would not fit in memory.
  Cholesky(SparseRows matrix, Context& context) { refactorise(std::move(matrix), context); }

  void refactorise(SparseRows matrix, Context& context) override;
  void solve(Vector& vector) const override;
  /// The two halves of solve(), where the matrix is G G^T: by G, and by its transpose.
  void solve_lower(Eigen::Ref<Columns> vectors) const;
  void solve_upper(Eigen::Ref<Columns> vectors) const;

private:
  /// `system` is one of CHOLMOD's.
  void solve_system(int system, Eigen::Ref<Columns>& vectors) const;

  struct Factor;
  std::shared_ptr<Factor> factor_;
};

} // namespace subdiv
