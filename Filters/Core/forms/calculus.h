#pragma once

#include "expression/expression.h"

#include <array>

namespace subdiv {

// What integrands are made of. The differential operators act along the surface, on any expression, and throw
// InputError if that would need a third derivative of a field or of the surface.

using VectorExpression = std::array<Expression, 3>;
/// Row by row.
using MatrixExpression = std::array<VectorExpression, 3>;

/// A gradient, which remembers its derivatives by the surface's parameters: products of those are cheaper.
struct Gradient : VectorExpression
{
  std::array<Expression, 2> slopes;
};

/// The unknown, and the test function, of one field of a system.
Expression trial(int field = 0);
Expression test(int field = 0);
/// A column of Bindings::functions.
Expression given(int column = 0);
/// An entry of Bindings::parameters.
Expression parameter(int entry);
/// A column of Bindings::face_values.
Expression face_value(int column);
/// A column of Bindings::element_values.
Expression element_value(int column);
/// A column of the values that edges or a PointSet carry.
Expression point_value(int column);

VectorExpression position();
VectorExpression normal();
/// The divergence of the normal: 2 on the unit sphere.
Expression total_curvature();
/// On an edge: the unit vector that points out of the face, along the surface.
VectorExpression conormal();
/// On an edge: 1 over the width of the element across the edge, or of its piece near a pole or a semi-sharp crease.
Expression inverse_width();
/// The gradient of the surface's parameter u (0) or v (1).
VectorExpression dual(int parameter);
/// An entry of the inverse of the metric in those parameters.
Expression inverse_metric(int first, int second);

/// The derivative by the surface's parameter u (0) or v (1).
Expression partial(const Expression& function, int parameter);
VectorExpression partial(const VectorExpression& vector, int parameter);
Gradient grad(const Expression& function);
Expression div(const VectorExpression& vector);
Expression lap(const Expression& function);
/// The symmetric matrix of covariant second derivatives, whose trace is lap().
MatrixExpression hessian(const Expression& function);
/// The gradient of a formula in x, y and z alone, in terms of the position and the normal alone.
VectorExpression surface_gradient(const Expression& function);
/// Likewise its Laplace-Beltrami operator, given the divergence of the normal.
Expression surface_laplacian(const Expression& function, const Expression& curvature);

/// On an interior edge: the value on the other side, this side's less that, and their mean.
Expression other(const Expression& value);
VectorExpression other(const VectorExpression& vector);
Expression jump(const Expression& value);
Expression mean(const Expression& value);

Expression dot(const VectorExpression& left, const VectorExpression& right);
Expression dot(const Gradient& left, const Gradient& right);
VectorExpression cross(const VectorExpression& left, const VectorExpression& right);
Expression norm(const VectorExpression& vector);
VectorExpression operator+(const VectorExpression& left, const VectorExpression& right);
VectorExpression operator-(const VectorExpression& left, const VectorExpression& right);
VectorExpression operator*(const Expression& factor, const VectorExpression& vector);
Gradient operator*(const Expression& factor, const Gradient& gradient);

} // namespace subdiv
