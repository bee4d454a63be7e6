#pragma once

#include "forms/assemble.h"

namespace subdiv {

/// Points at which the caller evaluates its own basis, such as one with the functions of curves, for a form over them.
struct TabulatedPoints
{
  /// The points of each cell, and the DOFs whose functions live there.
  Lists cells;
  std::function<Span(Index cell)> dofs;
  /// Writes those functions at a point, and its `value_count` values for point_value(). Threads call it at once.
  std::function<void(Index point, int worker, double* functions, double* values)> evaluate;
  int value_count;
};

/// A system of zeros, with an entry for each two DOFs that share one of `cells`.
Assembled zero_system(int fields, Index dof_count, const Lists& cells, Context& context);

/// Adds an affine form over a PointSet, whose places are not read, to such a system. The form has no derivatives.
/// The result does not depend on the threads.
void add_at_points(const Form& form, const TabulatedPoints& points, Assembled& whole, Context& context);

} // namespace subdiv
