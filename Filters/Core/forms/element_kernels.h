#pragma once

#include "base/sparse_rows.h"
#include "forms/point_kernels.h"

// Kernels that work on one piece. The rows of its matrix are padded. Its value at each quadrature point is every
// `lanes`th one of a batch's array.

namespace subdiv {

/// The factors of the products of two functions' derivatives, and of their values, with the rule's weights in them.
struct MatrixFactors
{
  const double *uu, *uv, *vv, *mass;
};

/// Integrates the matrix of the functions in `table`.
void piece_matrix(const Table& table, const MatrixFactors& factors, double* matrix);
/// The same for the plain tile's table, in fewer operations: it sums over one direction at a time.
void tile_matrix(const Table& table, const LineTable& line, const MatrixFactors& factors, double* matrix);

/// Integrates `factor` times one derivative of each function. The value starts a load, and the others add to it.
void piece_load(const Table& table, int derivative, const double* factor, double* load);

/// Adds the transpose of `weights`, times the child's matrix, times `weights`, to the matrix of its parent.
/// `scratch` holds two of the larger matrix.
void lift_matrix(const SparseRows& weights, const double* child, Index parent_size, double* scratch, double* parent);

} // namespace subdiv
