#include "forms/calculus.h"

#include "expression/node.h"
#include "expression/rewrite.h"
#include "forms/symbol.h"

namespace subdiv {
namespace {

Expression geometric(int slot)
{
  return Symbol{Symbol::Kind::geometric, slot}.variable();
}

VectorExpression three_from(Symbol first)
{
  VectorExpression vector;
  for (Expression& component : vector) {
    component = first.variable();
    ++first.number;
  }
  return vector;
}

/// The position's derivative by two parameters.
VectorExpression bend(int first, int second)
{
  return three_from({Symbol::Kind::language, variable::x, duu + first + second});
}

/// Christoffel's symbol of the second kind.
Expression christoffel(int upper, int first, int second)
{
  return dot(dual(upper), bend(first, second));
}

Expression partial_of_geometric(int slot, int parameter)
{
  const auto second_form = [&](int other) { return dot(normal(), bend(parameter, other)); };
  Expression sum;
  for (int other = 0; other < 2; ++other) {
    if (slot >= normal_slot && slot < metric_slot) {
      sum = sum - second_form(other) * dual(other)[slot - normal_slot];
    } else if (slot >= metric_slot && slot < dual_slot) {
      const int row = (slot - metric_slot) / 2, column = (slot - metric_slot + 1) / 2;
      sum = sum - inverse_metric(row, other) * christoffel(column, other, parameter) -
            inverse_metric(column, other) * christoffel(row, other, parameter);
    } else if (slot >= dual_slot && slot < curvature_slot) {
      const int which = (slot - dual_slot) / 3, axis = (slot - dual_slot) % 3;
      sum = sum - christoffel(which, parameter, other) * dual(other)[axis] +
            inverse_metric(which, other) * second_form(other) * normal()[axis];
    } else {
      throw InputError("The curvature and the conormal cannot be differentiated.");
    }
  }
  return sum;
}

Expression partial_of_symbol(Symbol symbol, int parameter)
{
  using Kind = Symbol::Kind;
  const bool is_language = symbol.kind == Kind::language;
  if (symbol.kind >= Kind::parameter || (is_language && symbol.number == variable::t))
    return 0;
  if (symbol.side != 0)
    throw InputError("What other() gives cannot be differentiated. Differentiate first, as in other(grad(u)).");
  if (symbol.kind == Kind::geometric)
    return partial_of_geometric(symbol.number, parameter);
  if (is_language && symbol.number >= variable::nx && symbol.number <= variable::nz)
    return partial_of_geometric(normal_slot + symbol.number - variable::nx, parameter);
  if (symbol.derivative >= duu)
    throw InputError("This needs third derivatives, and the splines have two. Integrate by parts.");
  symbol.derivative = symbol.derivative == d0 ? du + parameter : duu + symbol.derivative - du + parameter;
  return symbol.variable();
}

/// The entries uu, uv and vv of the covariant second derivative.
std::array<Expression, 3> covariant_second(const Expression& function)
{
  const std::array slopes{partial(function, 0), partial(function, 1)};
  const auto entry = [&](int first, int second) {
    return partial(slopes[first], second) - christoffel(0, first, second) * slopes[0] -
           christoffel(1, first, second) * slopes[1];
  };
  return {entry(0, 0), entry(0, 1), entry(1, 1)};
}

} // namespace

Expression trial(int field)
{
  return Symbol{Symbol::Kind::trial, field}.variable();
}

Expression test(int field)
{
  return Symbol{Symbol::Kind::test, field}.variable();
}

Expression given(int column)
{
  return Symbol{Symbol::Kind::given, column}.variable();
}

Expression parameter(int entry)
{
  return Symbol{Symbol::Kind::parameter, entry}.variable();
}

Expression face_value(int column)
{
  return Symbol{Symbol::Kind::face_value, column}.variable();
}

Expression element_value(int column)
{
  return Symbol{Symbol::Kind::element_value, column}.variable();
}

Expression point_value(int column)
{
  return Symbol{Symbol::Kind::point_value, column}.variable();
}

VectorExpression position()
{
  return three_from({Symbol::Kind::language, variable::x});
}

VectorExpression normal()
{
  return three_from({Symbol::Kind::language, variable::nx});
}

Expression total_curvature()
{
  return geometric(curvature_slot);
}

VectorExpression conormal()
{
  return three_from({Symbol::Kind::geometric, conormal_slot});
}

Expression inverse_width()
{
  const Expression along_u = dot(conormal(), dual(0)), along_v = dot(conormal(), dual(1));
  return apply(Operation::sqrt, along_u * along_u + along_v * along_v);
}

VectorExpression dual(int parameter)
{
  return three_from({Symbol::Kind::geometric, dual_slot + 3 * parameter});
}

Expression inverse_metric(int first, int second)
{
  return geometric(metric_slot + first + second);
}

Expression partial(const Expression& function, int parameter)
{
  return derivatives({function}, [&](int index) { return partial_of_symbol(Symbol::of(index), parameter); })[0];
}

VectorExpression partial(const VectorExpression& vector, int parameter)
{
  const std::vector<Expression> slopes = derivatives(
      {vector.begin(), vector.end()}, [&](int index) { return partial_of_symbol(Symbol::of(index), parameter); });
  return {slopes[0], slopes[1], slopes[2]};
}

Gradient grad(const Expression& function)
{
  const std::array slopes{partial(function, 0), partial(function, 1)};
  return {slopes[0] * dual(0) + slopes[1] * dual(1), slopes};
}

Expression div(const VectorExpression& vector)
{
  return dot(dual(0), partial(vector, 0)) + dot(dual(1), partial(vector, 1));
}

Expression lap(const Expression& function)
{
  const auto [uu, uv, vv] = covariant_second(function);
  return inverse_metric(0, 0) * uu + 2 * inverse_metric(0, 1) * uv + inverse_metric(1, 1) * vv;
}

MatrixExpression hessian(const Expression& function)
{
  const auto [uu, uv, vv] = covariant_second(function);
  const VectorExpression first = uu * dual(0) + uv * dual(1), second = uv * dual(0) + vv * dual(1);
  MatrixExpression matrix;
  for (int row = 0; row < 3; ++row)
    matrix[row] = dual(0)[row] * first + dual(1)[row] * second;
  return matrix;
}

VectorExpression surface_gradient(const Expression& function)
{
  const VectorExpression in_space{function.derivative(variable::x), function.derivative(variable::y),
                                  function.derivative(variable::z)};
  return in_space - dot(normal(), in_space) * normal();
}

Expression surface_laplacian(const Expression& function, const Expression& curvature)
{
  const VectorExpression n = normal();
  Expression sum;
  for (int i = 0; i < 3; ++i) {
    const Expression slope = function.derivative(variable::x + i);
    sum = sum - curvature * n[i] * slope + (1 - n[i] * n[i]) * slope.derivative(variable::x + i);
    for (int j = 0; j < i; ++j)
      sum = sum - 2 * n[i] * n[j] * slope.derivative(variable::x + j);
  }
  return sum;
}

Expression other(const Expression& value)
{
  return substituted({value}, [](int index) {
    Symbol symbol = Symbol::of(index);
    const bool is_shared = index == variable::t || symbol.kind == Symbol::Kind::parameter;
    symbol.side = is_shared ? 0 : 1 - symbol.side;
    return symbol.variable();
  })[0];
}

VectorExpression other(const VectorExpression& vector)
{
  return {other(vector[0]), other(vector[1]), other(vector[2])};
}

Expression jump(const Expression& value)
{
  return value - other(value);
}

Expression mean(const Expression& value)
{
  return 0.5 * (value + other(value));
}

Expression dot(const VectorExpression& left, const VectorExpression& right)
{
  return left[0] * right[0] + left[1] * right[1] + left[2] * right[2];
}

Expression dot(const Gradient& left, const Gradient& right)
{
  const auto &a = left.slopes, &b = right.slopes;
  return inverse_metric(0, 0) * (a[0] * b[0]) + inverse_metric(0, 1) * (a[0] * b[1] + a[1] * b[0]) +
         inverse_metric(1, 1) * (a[1] * b[1]);
}

VectorExpression cross(const VectorExpression& left, const VectorExpression& right)
{
  return {left[1] * right[2] - left[2] * right[1], left[2] * right[0] - left[0] * right[2],
          left[0] * right[1] - left[1] * right[0]};
}

Expression norm(const VectorExpression& vector)
{
  return apply(Operation::sqrt, dot(vector, vector));
}

VectorExpression operator+(const VectorExpression& left, const VectorExpression& right)
{
  return {left[0] + right[0], left[1] + right[1], left[2] + right[2]};
}

VectorExpression operator-(const VectorExpression& left, const VectorExpression& right)
{
  return {left[0] - right[0], left[1] - right[1], left[2] - right[2]};
}

VectorExpression operator*(const Expression& factor, const VectorExpression& vector)
{
  return {factor * vector[0], factor * vector[1], factor * vector[2]};
}

Gradient operator*(const Expression& factor, const Gradient& gradient)
{
  return {factor * static_cast<const VectorExpression&>(gradient),
          {factor * gradient.slopes[0], factor * gradient.slopes[1]}};
}

} // namespace subdiv
