#pragma once

#include "base/errors.h"
#include "base/sparse_rows.h"

#include <memory>

namespace subdiv {

struct NotDefinite : SolverError
{
  NotDefinite()
      : SolverError("The system is singular to working precision. Look for faces of almost no area, or for "
                    "coefficients or a PenaltyFactor that differ by more than 1e14.")
  {
  }
};

/// CHOLMOD's factor of a symmetric positive definite matrix. One thread uses it at a time.
class Cholesky
{
public:
  /// Only the lower triangle of `matrix` is read. Throws NotDefinite, and LimitError if it would not fit in memory.
  Cholesky(const SparseRows& matrix, Context& context);

  /// Replaces a right-hand side by the solution.
  void solve(Vector& vector) const;
  /// The two halves of solve(), where the matrix is G G^T: by G, and by its transpose.
  void solve_lower(Vector& vector) const;
  void solve_upper(Vector& vector) const;

private:
  /// `system` is one of CHOLMOD's.
  void solve_system(int system, Vector& vector) const;

  struct Factor;
  std::shared_ptr<Factor> factor_;
};

} // namespace subdiv
