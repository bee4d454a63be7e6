#pragma once

#include "base/types.h"

namespace subdiv {

/// Vectors side by side, each contiguous.
using Columns = Eigen::MatrixXd;

/// Eigenvalues, with a column for each.
struct Eigenpairs
{
  Vector values;
  Columns vectors;
};

/// All pairs of matrix x = value metric x, ascending and orthonormal in `metric`, by LAPACK. Both matrices are
/// symmetric; `metric` is positive definite, or empty for the identity. Throws SolverError.
Eigenpairs dense_eigenpairs(Columns matrix, Columns metric = {});

/// left^T right
Columns inner_products(const Columns& left, const Columns& right);
/// vectors * weights
Columns combinations(const Columns& vectors, const Columns& weights);

} // namespace subdiv
