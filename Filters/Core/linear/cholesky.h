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

private:
  struct Factor;
  std::shared_ptr<Factor> factor_;
};

} // namespace subdiv
