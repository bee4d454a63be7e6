#pragma once

#include "algebra/entries.h"
#include "algebra/run_matrix.h"

namespace subdiv {

/// A symmetric matrix. Its boundary terms are kept apart, as a penalty makes them far larger than the rest.
struct Operator
{
  RunMatrix interior;
  Entries boundary;

  Index size() const { return interior.size(); }
  /// The median size of a sample of the interior's diagonal.
  double typical_diagonal() const;
  /// result = this * vector
  void apply(const Vector& vector, Vector& result, Context& context) const;

  /// The part in the given rows and columns, which ascend, with `added` on its diagonal. Columns ascend too.
  SparseRows submatrix(const std::vector<Index>& rows, const Vector& added) const;
  /// The whole, with its diagonal raised by the fraction `raise` of the interior's.
  SparseRows raised(double raise, Context& context) const;
};

/// matrix += factor * other, which has the same pattern.
void add(RunMatrix& matrix, double factor, const RunMatrix& other);

/// result = matrix * vector
void multiply(const RunMatrix& matrix, const Vector& vector, Vector& result, Context& context);

} // namespace subdiv
