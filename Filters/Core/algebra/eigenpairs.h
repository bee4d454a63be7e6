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

/// left^T right. These three are the BLAS's.
Columns inner_products(const Eigen::Ref<const Columns>& left, const Eigen::Ref<const Columns>& right);
/// vectors * weights
Columns combinations(const Eigen::Ref<const Columns>& vectors, const Eigen::Ref<const Columns>& weights);
/// sums += vectors * weights
void add_combinations(const Eigen::Ref<const Columns>& vectors, const Eigen::Ref<const Columns>& weights,
                      Eigen::Ref<Columns> sums);

} // namespace subdiv
