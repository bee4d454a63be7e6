#pragma once

#include "expression/expression.h"
#include "surface/surface.h"

namespace subdiv {

using VectorExpression = std::array<Expression, 3>;

Expression dot(const VectorExpression& left, const VectorExpression& right);
VectorExpression position();
VectorExpression normal();
/// The gradient along the surface of a formula in x, y and z.
VectorExpression surface_gradient(const Expression& function);
/// Its Laplace-Beltrami operator. `total_curvature` is the divergence of the normal.
Expression surface_laplacian(const Expression& function, const Expression& total_curvature);

/// What an integrand can use besides the variables of the language, numbered after those of a surface's arrays.
class Variables
{
public:
  /// Computed at each point of a quadrature rule, from the surface's derivatives.
  enum Geometric : int
  {
    weight_slot, ///< of the rule, times the area or length there
    normal_slot,
    metric_slot = normal_slot + 3, ///< uu, uv and vv of the inverse metric, times the weight
    dual_slot = metric_slot + 3,   ///< the gradients of u and of v
    curvature_slot = dual_slot + 6,
    conormal_slot,
    geometric_count = conormal_slot + 3
  };

  explicit Variables(const Surface& surface)
      : first_(variable::first_array + static_cast<int>(surface.point_data(0).cols() + surface.face_data().cols()))
  {
  }

  int index_of(int slot) const { return first_ + slot; }
  /// `derivative` is d0, du or dv.
  int index_of_function(int function, int derivative) const
  {
    return index_of(geometric_count + 3 * function + derivative);
  }

  Expression weight() const { return slot(weight_slot); }
  Expression metric(int entry) const { return slot(metric_slot + entry); }
  /// The gradient of the parameter u (0) or v (1).
  VectorExpression dual(int parameter) const { return slots(dual_slot + 3 * parameter); }
  /// The divergence of the normal: 2 on the unit sphere.
  Expression total_curvature() const { return slot(curvature_slot); }
  /// On the side of an element: the unit vector that points out of it, along the surface.
  VectorExpression conormal() const { return slots(conormal_slot); }
  /// One of the functions of the space that the integral is given.
  Expression function(int which = 0) const { return Expression::variable(index_of_function(which, d0)); }
  VectorExpression gradient(int which = 0) const;

private:
  Expression slot(int which) const { return Expression::variable(index_of(which)); }
  VectorExpression slots(int first) const { return {slot(first), slot(first + 1), slot(first + 2)}; }

  int first_;
};

} // namespace subdiv
