#pragma once

#include <cstdint>

namespace subdiv {

/// What a node of an expression, or an instruction of a program, computes from its operands a, b and c.
enum class Operation : std::uint8_t
{
  constant,
  variable,
  add,
  subtract,
  multiply,
  divide,
  negate,
  chain,  ///< a * b, but 0 where b is 0 whatever a is: the chain rule where the outer function may be singular
  select, ///< b where a is non-zero, c where it is zero, NaN where it is NaN
  less,
  less_equal,
  equal,
  not_equal,
  minimum,
  maximum,
  power,
  modulo,
  abs,
  sign,
  floor,
  ceil,
  round,
  trunc,
  sqrt,
  cbrt,
  exp,
  expm1,
  log,
  log1p,
  log2,
  log10,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  atan2,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  erf,
  erfc,
  // The compiler makes the rest out of pairs of those above.
  multiply_add,      ///< a * b + c
  multiply_subtract, ///< a * b - c
  subtract_product,  ///< c - a * b
  multiply_twice,    ///< a * b * c
};

/// The meaning of each operation, which constant folding uses and the vector kernels follow.
double compute(Operation operation, double a, double b = 0, double c = 0);

} // namespace subdiv
