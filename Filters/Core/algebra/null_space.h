#pragma once

#include "algebra/distribution.h"
#include "algebra/eigenpairs.h"
#include "algebra/entries.h"

namespace subdiv {

/// Vectors that a matrix maps to 0: a few for each of any number of disjoint parts of its unknowns.
/// Vector j of a part is column j of `basis` in the part's rows, and 0 elsewhere.
struct NullSpace
{
  /// The same on all processes. With 0 there is no null space.
  Index parts = 0;
  /// For each unknown: its part, or no_index.
  std::vector<Index> part_of = {};
  /// A part that has fewer vectors than there are columns has zeros in the others.
  Columns basis = {};
  /// Of the same shape, and summed over the processes like a load; usually the mass matrix times `basis`.
  /// A load is balanced by subtracting a combination of these, and the solution is orthogonal to them.
  Columns weights = {};
  /// Empty, or marks the parts whose vectors are not quite null, and whose `weights` are the matrix times `basis`,
  /// computed without cancellation. There the system is solved as given, however faint those products are.
  std::vector<char> nearly_null = {};
};

/// The oblique projection onto the span of `trial` along what is orthogonal to `test`, in each part of a null space.
class PartProjection
{
public:
  /// Keeps references to all four.
  PartProjection(const NullSpace& space, const Columns& test, const Columns& trial, const Distribution& distribution);

  /// The coefficients of the projection of `vector`, with a row for each part.
  Matrix coefficients(const Vector& vector) const;
  /// vector += trial * coefficients
  void add(const Matrix& coefficients, Vector& vector) const;

private:
  const std::vector<Index>& part_of_;
  const Columns &test_, &trial_;
  const Distribution& distribution_;
  /// Of test^T trial, with a row for each part.
  Matrix inverses_;
};

/// For each null vector, a 1 in its column at one unknown. Fixing those unknowns leaves no null vector free, so
/// stiffening their `diagonal` entries makes the matrix regular, and does not change the solution for a balanced load.
/// A nearly null part gets none if the matrix alone determines it above rounding.
Columns pinned_unknowns(const NullSpace& space, const Vector& diagonal, const Distribution& distribution);

} // namespace subdiv
