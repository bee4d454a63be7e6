#pragma once

#include "base/sparse_rows.h"
#include "forms/batch.h"
#include "forms/terms.h"

namespace subdiv {

// Kernels that work on one piece. The rows of its matrix are padded.

/// The derivatives of some functions at some points, laid out as in a Table. On an interior edge, the rows of the
/// other side follow those of this one.
struct JetRows
{
  const double* first;
  int points;
  Index nodes;
  /// If they are those of the plain tile at Gauss points: the B-splines that they are products of.
  const LineTable* line = nullptr;

  const double* at(int row, int point) const { return first + std::ptrdiff_t{row * points + point} * padded(nodes); }
};

/// Integrates one block of a form, by the fastest kernel that its products allow. With a `line` it sets the matrix,
/// and without one adds to it.
void piece_matrix(const Terms::Block& block, const JetRows& jets, const PointResults& factors, double* matrix);

void piece_load(const Terms::Load& terms, const JetRows& jets, const PointResults& factors, bool adds, double* load);

/// Adds W^T C^T W to the matrix of a parent, where W is `weights` and C the child's matrix.
/// `scratch` holds two of the larger matrix.
void lift_transposed(const SparseRows& weights, const double* child, Index parent_size, double* scratch,
                     double* parent);

} // namespace subdiv
