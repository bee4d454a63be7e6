#include "forms/variables.h"

namespace subdiv {
namespace {

VectorExpression space_gradient(const Expression& function)
{
  return {function.derivative(variable::x), function.derivative(variable::y), function.derivative(variable::z)};
}

} // namespace

Expression dot(const VectorExpression& left, const VectorExpression& right)
{
  return left[0] * right[0] + left[1] * right[1] + left[2] * right[2];
}

VectorExpression position()
{
  return {Expression::variable(variable::x), Expression::variable(variable::y), Expression::variable(variable::z)};
}

VectorExpression normal()
{
  return {Expression::variable(variable::nx), Expression::variable(variable::ny), Expression::variable(variable::nz)};
}

VectorExpression surface_gradient(const Expression& function)
{
  const VectorExpression n = normal(), gradient = space_gradient(function);
  const Expression outward = dot(n, gradient);
  return {gradient[0] - outward * n[0], gradient[1] - outward * n[1], gradient[2] - outward * n[2]};
}

Expression surface_laplacian(const Expression& function, const Expression& total_curvature)
{
  const VectorExpression n = normal(), gradient = space_gradient(function);
  Expression sum = -total_curvature * dot(n, gradient);
  for (int i = 0; i < 3; ++i) {
    sum = sum + (1 - n[i] * n[i]) * gradient[i].derivative(variable::x + i);
    for (int j = 0; j < i; ++j)
      sum = sum - 2 * n[i] * n[j] * gradient[i].derivative(variable::x + j);
  }
  return sum;
}

VectorExpression Variables::gradient(int which) const
{
  VectorExpression result;
  for (int axis = 0; axis < 3; ++axis)
    result[axis] = Expression::variable(index_of_function(which, du)) * dual(0)[axis] +
                   Expression::variable(index_of_function(which, dv)) * dual(1)[axis];
  return result;
}

} // namespace subdiv
