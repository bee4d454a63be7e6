#pragma once

#include "surface/limit_basis.h"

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

/// Resists the shrinking of the edges at boundaries and creases, once they are down to a share of what they were.
/// The limit has no second derivative across those, so a fit gains by crushing the faces there, and then folds them.
class Struts
{
public:
  /// The edges at vertices where `braced` is not zero get struts too.
  Struts(const LimitBasis& basis, const Points& points, const Vector& sizes, Vector braced, Context& context);

  /// The edges that are too short at some points, and for each edge the vector by which it is.
  struct Strain
  {
    Differences edges;
    Points values;

    double energy() const { return edges.weights.dot(values.rowwise().squaredNorm()); }
  };
  Strain strain(const Points& points, Context& context) const;

private:
  Differences edges_;
  Points unstrained_;
};

} // namespace subdiv
