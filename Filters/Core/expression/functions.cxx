#include "expression/functions.h"

#include "expression/node.h"

#include <algorithm>
#include <cmath>

namespace subdiv {
namespace {

using Arguments = NamedFunction::Arguments;

NamedFunction unary(const char* name, Operation operation)
{
  return {name, 1, 1, [operation](const Arguments& a) { return apply(operation, a[0]); }};
}

NamedFunction binary(const char* name, Operation operation)
{
  return {name, 2, 2, [operation](const Arguments& a) { return apply(operation, a[0], a[1]); }};
}

NamedFunction reciprocal(const char* name, Operation operation)
{
  return {name, 1, 1, [operation](const Arguments& a) { return 1 / apply(operation, a[0]); }};
}

NamedFunction scaling(const char* name, double factor)
{
  return {name, 1, 1, [factor](const Arguments& a) { return factor * a[0]; }};
}

Expression reduce(Operation operation, const Arguments& arguments)
{
  Expression result = arguments[0];
  for (std::size_t i = 1; i < arguments.size(); ++i)
    result = apply(operation, result, arguments[i]);
  return result;
}

NamedFunction reduction(const char* name, Operation operation)
{
  return {name, 1, max_expression_length, [operation](const Arguments& a) { return reduce(operation, a); }};
}

Expression logarithm(const Arguments& a)
{
  const Expression natural = apply(Operation::log, a[0]);
  return a.size() == 1 ? natural : natural / apply(Operation::log, a[1]);
}

Expression euclidean_norm(const Arguments& arguments)
{
  Expression sum;
  for (const Expression& argument : arguments)
    sum = sum + apply(Operation::power, argument, 2);
  return apply(Operation::sqrt, sum);
}

Expression limited(const Expression& value, const Expression& low, const Expression& high)
{
  return apply(Operation::minimum, apply(Operation::maximum, value, low), high);
}

const std::vector<NamedFunction>& all_functions()
{
  using Op = Operation;
  const double degree = std::acos(-1.0) / 180;
  static const std::vector<NamedFunction> functions{
      unary("abs", Op::abs),
      unary("fabs", Op::abs),
      unary("sign", Op::sign),
      unary("sgn", Op::sign),
      unary("floor", Op::floor),
      unary("ceil", Op::ceil),
      unary("round", Op::round),
      unary("trunc", Op::trunc),
      unary("sqrt", Op::sqrt),
      unary("cbrt", Op::cbrt),
      unary("exp", Op::exp),
      unary("expm1", Op::expm1),
      unary("ln", Op::log),
      unary("log1p", Op::log1p),
      unary("log2", Op::log2),
      unary("log10", Op::log10),
      unary("sin", Op::sin),
      unary("cos", Op::cos),
      unary("tan", Op::tan),
      unary("asin", Op::asin),
      unary("acos", Op::acos),
      unary("atan", Op::atan),
      unary("arcsin", Op::asin),
      unary("arccos", Op::acos),
      unary("arctan", Op::atan),
      unary("sinh", Op::sinh),
      unary("cosh", Op::cosh),
      unary("tanh", Op::tanh),
      unary("asinh", Op::asinh),
      unary("acosh", Op::acosh),
      unary("atanh", Op::atanh),
      unary("arcsinh", Op::asinh),
      unary("arccosh", Op::acosh),
      unary("arctanh", Op::atanh),
      unary("erf", Op::erf),
      unary("erfc", Op::erfc),
      reciprocal("cot", Op::tan),
      reciprocal("sec", Op::cos),
      reciprocal("csc", Op::sin),
      scaling("deg2rad", degree),
      scaling("radians", degree),
      scaling("rad2deg", 1 / degree),
      scaling("degrees", 1 / degree),
      binary("atan2", Op::atan2),
      binary("arctan2", Op::atan2),
      binary("pow", Op::power),
      binary("mod", Op::modulo),
      binary("fmod", Op::modulo),
      reduction("min", Op::minimum),
      reduction("max", Op::maximum),
      reduction("sum", Op::add),
      reduction("mul", Op::multiply),
      {"log", 1, 2, logarithm},
      {"logn", 2, 2, logarithm},
      {"hypot", 2, max_expression_length, euclidean_norm},
      {"mag", 1, max_expression_length, euclidean_norm},
      {"dot", 6, 6, [](const Arguments& a) { return a[0] * a[3] + a[1] * a[4] + a[2] * a[5]; }},
      {"avg", 1, max_expression_length,
       [](const Arguments& a) { return reduce(Op::add, a) / static_cast<double>(a.size()); }},
      {"root", 2, 2, [](const Arguments& a) { return apply(Op::power, a[0], 1 / a[1]); }},
      {"frac", 1, 1, [](const Arguments& a) { return a[0] - apply(Op::trunc, a[0]); }},
      {"ncdf", 1, 1, [](const Arguments& a) { return 0.5 * apply(Op::erfc, -std::sqrt(0.5) * a[0]); }},
      {"sinc", 1, 1,
       [](const Arguments& a) {
         // The series keeps the derivatives right near 0.
         const Expression square = a[0] * a[0];
         return select(apply(Op::less, square, 1e-4), 1 - square / 6 * (1 - square / 20 * (1 - square / 42)),
                       apply(Op::sin, a[0]) / a[0]);
       }},
      {"clamp", 3, 3, [](const Arguments& a) { return limited(a[1], a[0], a[2]); }},
      {"clip", 3, 3, [](const Arguments& a) { return limited(a[0], a[1], a[2]); }},
      {"inrange", 3, 3,
       [](const Arguments& a) { return apply(Op::less_equal, a[0], a[1]) * apply(Op::less_equal, a[1], a[2]); }},
      {"if", 3, 3, [](const Arguments& a) { return select(a[0], a[1], a[2]); }},
      {"not", 1, 1, [](const Arguments& a) { return select(a[0], 0, 1); }},
      {"near", 2, 3, [](const Arguments& a) { return apply(Op::less_equal, apply(Op::abs, a[0] - a[1]), a[2]); }},
  };
  return functions;
}

} // namespace

const NamedFunction* find_function(const std::string& lower_case_name)
{
  for (const NamedFunction& function : all_functions())
    if (function.name == lower_case_name)
      return &function;
  return nullptr;
}

std::vector<std::string> function_names()
{
  std::vector<std::string> names;
  for (const NamedFunction& function : all_functions())
    names.push_back(function.name);
  std::sort(names.begin(), names.end());
  return names;
}

Expression truth_of(const Expression& condition)
{
  return select(condition, 1, 0);
}

} // namespace subdiv
