#include "expression/operation.h"

#include <cmath>

namespace subdiv {

double compute(Operation operation, double a, double b, double c)
{
  switch (operation) {
  case Operation::constant:
  case Operation::variable:
    break;
  case Operation::add:
    return a + b;
  case Operation::subtract:
    return a - b;
  case Operation::multiply:
    return a * b;
  case Operation::divide:
    return a / b;
  case Operation::negate:
    return -a;
  case Operation::chain:
    return b == 0 ? 0 : a * b;
  case Operation::select:
    return std::isnan(a) ? a : (a != 0 ? b : c);
  case Operation::less:
    return a < b ? 1 : 0;
  case Operation::less_equal:
    return a <= b ? 1 : 0;
  case Operation::equal:
    return a == b ? 1 : 0;
  case Operation::not_equal:
    return a == b ? 0 : 1;
  case Operation::minimum:
    return a < b || std::isnan(a) ? a : b;
  case Operation::maximum:
    return a > b || std::isnan(a) ? a : b;
  case Operation::power:
    return std::pow(a, b);
  case Operation::modulo:
    return std::fmod(a, b);
  case Operation::abs:
    return std::abs(a);
  case Operation::sign:
    return a == 0 || std::isnan(a) ? a : std::copysign(1.0, a);
  case Operation::atan2:
    return std::atan2(a, b);
  case Operation::floor:
    return std::floor(a);
  case Operation::ceil:
    return std::ceil(a);
  case Operation::round:
    return std::round(a);
  case Operation::trunc:
    return std::trunc(a);
  case Operation::sqrt:
    return std::sqrt(a);
  case Operation::cbrt:
    return std::cbrt(a);
  case Operation::exp:
    return std::exp(a);
  case Operation::expm1:
    return std::expm1(a);
  case Operation::log:
    return std::log(a);
  case Operation::log1p:
    return std::log1p(a);
  case Operation::log2:
    return std::log2(a);
  case Operation::log10:
    return std::log10(a);
  case Operation::sin:
    return std::sin(a);
  case Operation::cos:
    return std::cos(a);
  case Operation::tan:
    return std::tan(a);
  case Operation::asin:
    return std::asin(a);
  case Operation::acos:
    return std::acos(a);
  case Operation::atan:
    return std::atan(a);
  case Operation::sinh:
    return std::sinh(a);
  case Operation::cosh:
    return std::cosh(a);
  case Operation::tanh:
    return std::tanh(a);
  case Operation::asinh:
    return std::asinh(a);
  case Operation::acosh:
    return std::acosh(a);
  case Operation::atanh:
    return std::atanh(a);
  case Operation::erf:
    return std::erf(a);
  case Operation::erfc:
    return std::erfc(a);
  case Operation::multiply_add:
    return a * b + c;
  case Operation::multiply_subtract:
    return a * b - c;
  case Operation::subtract_product:
    return c - a * b;
  case Operation::multiply_twice:
    return a * b * c;
  }
  return a;
}

} // namespace subdiv
