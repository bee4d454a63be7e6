#pragma once

#include "base/sparse_rows.h"

#include <memory>

namespace subdiv {

/// UMFPACK's factors of a symmetric matrix that need not be definite.
class Lu
{
public:
  /// The columns of each row must ascend. Throws SolverError if the matrix is singular.
  Lu(SparseRows matrix, Context& context);

  /// Replaces a right-hand side by the solution.
  void solve(Vector& vector) const;

private:
  std::shared_ptr<void> factors_;
};

} // namespace subdiv
