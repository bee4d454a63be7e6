#pragma once

#include "basis/limit_basis.h"

namespace subdiv {

/// Weighted differences of control points, whose squares add up to an energy.
struct Differences
{
  SparseRows rows;
  Vector weights;

  double energy(const Points& points, Context& context) const
  {
    return weights.dot(multiply(rows, points, context).rowwise().squaredNorm());
  }
};

/// The mean square of each vertex's offset from the centre of its neighbours. On a boundary, a crease or a curve only
/// the neighbours along it count, and a corner has no offset, so creases and corners cost nothing.
Differences bending(const LimitBasis& basis);

/// What resists a displacement: its bending and a little of its stretching. Small faces resist more, by `sizes`.
Differences stiffness(const LimitBasis& basis, const Vector& sizes);

} // namespace subdiv
