#pragma once

#include "algebra/eigenpairs.h"
#include "algebra/operator.h"

#include <vector>

namespace subdiv {

/// The matrix of a system of several fields, each with the same number of unknowns.
/// A vector holds the fields one after another: unknown i of field f is at f * field_size + i.
struct BlockMatrix
{
  int fields = 1;
  Index field_size = 0;
  /// Row by row. The interiors share one pattern, or have none where the block has no interior entries.
  std::vector<Operator> blocks;

  Index size() const { return fields * field_size; }
  Operator& block(int row, int column) { return blocks[row * fields + column]; }
  const Operator& block(int row, int column) const { return blocks[row * fields + column]; }

  /// result = this * vector
  void apply(const Vector& vector, Vector& result, Context& context) const;
  /// The same, by the interiors alone.
  void apply_interior(const Vector& vector, Vector& result, Context& context) const;
  /// The same for several vectors, which reads the matrix once. `results` has their size.
  void multiply_interior(const Eigen::Ref<const Columns>& vectors, Eigen::Ref<Columns> results, Context& context) const;
  /// results += factor * the boundary entries * vectors
  void add_boundary_product(const Eigen::Ref<const Columns>& vectors, double factor, Eigen::Ref<Columns> results) const;
  bool has_boundary() const;
  /// That of the interiors, or of the boundary entries in a block that has no others.
  Vector diagonal() const;

  void scale(double factor);
  /// this += factor * other, which has the same fields and pattern.
  void add(const BlockMatrix& other, double factor = 1);
  /// The entries' rows and columns count through all fields.
  void add(const Entries& entries);

  /// All entries, or the lower triangle, with ascending columns. `added` is empty, or goes on the diagonal.
  SparseRows rows(Context& context, bool lower_only = false, const Vector& added = {}) const;
};

/// A system of one field. The matrix must have an interior.
BlockMatrix as_blocks(Operator matrix);

} // namespace subdiv
