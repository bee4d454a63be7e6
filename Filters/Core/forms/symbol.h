#pragma once

#include "expression/expression.h"
#include "surface/table.h"

namespace subdiv {

/// What the assembler computes at each point from the derivatives of the surface.
enum Geometric : int
{
  weight_slot, ///< of the rule, times the area or length there
  normal_slot,
  metric_slot = normal_slot + 3, ///< uu, uv and vv of the inverse metric
  dual_slot = metric_slot + 3,   ///< the gradients of u and of v
  curvature_slot = dual_slot + 6,
  conormal_slot,
  geometric_count = conormal_slot + 3
};

/// A variable of an integrand. All that it stands for is packed into its index.
struct Symbol
{
  enum class Kind
  {
    language, ///< x, y, z, the normal, t and the arrays, under the numbers that parse() gives them
    geometric,
    trial,
    test,
    given,
    parameter,
    face_value,
    element_value,
    point_value
  };

  Kind kind;
  int number;
  int derivative = d0;
  /// 1 on the other side of an interior edge.
  int side = 0;

  static Symbol of(int index) { return {Kind{index >> 24}, index & 0xfffff, index >> 20 & 7, index >> 23 & 1}; }
  int index() const { return static_cast<int>(kind) << 24 | side << 23 | derivative << 20 | number; }
  Expression variable() const { return Expression::variable(index()); }
  /// The row of its function's jets, among those of both sides.
  int row() const { return side * derivative_count + derivative; }
  void require_side_in(int sides) const
  {
    if (side >= sides)
      throw InputError("other(), jump() and mean() have a value only on interior edges.");
  }
};

} // namespace subdiv
