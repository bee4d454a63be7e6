#include "expression/interval.h"

namespace subdiv {
namespace {

constexpr double half_turn = 3.14159265358979323846;

Interval between(double a, double b)
{
  return {std::min(a, b), std::max(a, b)};
}

Interval truth_interval(bool always, bool never)
{
  return {always ? 1.0 : 0.0, never ? 0.0 : 1.0};
}

Interval interval_product(Interval a, Interval b)
{
  const auto times = [](double left, double right) { return left == 0 || right == 0 ? 0 : left * right; };
  return hull(between(times(a.low, b.low), times(a.low, b.high)), between(times(a.high, b.low), times(a.high, b.high)));
}

Interval interval_quotient(Interval a, Interval b)
{
  if (b.low < 0 && b.high > 0)
    return interval_product(a, {});
  if (b.contains(0))
    return interval_product(a, b.high > 0 ? Interval{1 / b.high, HUGE_VAL} : Interval{-HUGE_VAL, -1 / b.magnitude()});
  if (std::isinf(b.magnitude()))
    return interval_product(a, {1 / b.high, 1 / b.low});
  return hull(between(a.low / b.low, a.low / b.high), between(a.high / b.low, a.high / b.high));
}

/// For a function that rises or falls on all of `domain`.
Interval monotone_image(Operation operation, Interval a, Interval domain = {})
{
  if (a.high < domain.low || a.low > domain.high)
    return {};
  return between(compute(operation, std::max(a.low, domain.low)), compute(operation, std::min(a.high, domain.high)));
}

bool holds_phase(Interval a, double phase, double period)
{
  return std::ceil((a.low - phase) / period) <= std::floor((a.high - phase) / period);
}

Interval wave_image(Operation operation, Interval a, double crest)
{
  if (!(a.high - a.low < 2 * half_turn))
    return {-1, 1};
  const Interval ends = monotone_image(operation, a);
  return {holds_phase(a, crest + half_turn, 2 * half_turn) ? -1 : ends.low,
          holds_phase(a, crest, 2 * half_turn) ? 1 : ends.high};
}

Interval interval_power(Interval a, Interval b)
{
  const auto corners = [&](Interval base) {
    return hull(between(std::pow(base.low, b.low), std::pow(base.low, b.high)),
                between(std::pow(base.high, b.low), std::pow(base.high, b.high)));
  };
  if (b.is_point() && std::fmod(b.low, 2) == 0)
    return corners({a.mignitude(), a.magnitude()});
  if (b.is_point() && b.low == std::round(b.low))
    return b.low < 0 && a.contains(0) ? Interval() : corners(a);
  if (a.high < 0 || (a.low < 0 && !b.is_point()))
    return {};
  return corners({a.low > 0 ? a.low : 0, a.high});
}

Interval interval_remainder(Interval a, Interval b)
{
  const Interval turns = monotone_image(Operation::trunc, interval_quotient(a, b));
  if (turns.is_point() && b.is_point()) {
    // The quotient may round up to a whole number that the remainder has not reached.
    if (const Interval ends{std::fmod(a.low, b.low), std::fmod(a.high, b.low)}; ends.low <= ends.high)
      return ends;
  } else if (turns.is_point()) {
    return compute(Operation::subtract, a, interval_product(turns, b), {});
  }
  return {std::clamp(a.low, -b.magnitude(), 0.0), std::clamp(a.high, 0.0, b.magnitude())};
}

Interval interval_angle(Interval y, Interval x)
{
  if (y.contains(0) && x.low <= 0)
    return {-half_turn, half_turn};
  return hull(between(std::atan2(y.low, x.low), std::atan2(y.low, x.high)),
              between(std::atan2(y.high, x.low), std::atan2(y.high, x.high)));
}

Interval interval_image(Operation operation, Interval a, Interval b, Interval c)
{
  using Op = Operation;
  switch (operation) {
  case Op::add:
    return {a.low + b.low, a.high + b.high};
  case Op::subtract:
    return {a.low - b.high, a.high - b.low};
  case Op::negate:
    return {-a.high, -a.low};
  case Op::multiply:
  case Op::chain:
    return interval_product(a, b);
  case Op::divide:
    return interval_quotient(a, b);
  case Op::select:
    return !a.contains(0) ? b : a.is_point() ? c : hull(b, c);
  case Op::less:
    return truth_interval(a.high < b.low, a.low >= b.high);
  case Op::less_equal:
    return truth_interval(a.high <= b.low, a.low > b.high);
  case Op::equal:
  case Op::not_equal: {
    const bool same = a.is_point() && b.is_point() && a.low == b.low, apart = a.high < b.low || b.high < a.low;
    return operation == Op::equal ? truth_interval(same, apart) : truth_interval(apart, same);
  }
  case Op::minimum:
    return {std::min(a.low, b.low), std::min(a.high, b.high)};
  case Op::maximum:
    return {std::max(a.low, b.low), std::max(a.high, b.high)};
  case Op::power:
    if (b.is_point() && b.low == 2)
      return {a.mignitude() * a.mignitude(), a.magnitude() * a.magnitude()};
    return interval_power(a, b);
  case Op::modulo:
    return interval_remainder(a, b);
  case Op::abs:
  case Op::cosh:
    return monotone_image(operation, {a.mignitude(), a.magnitude()});
  case Op::sqrt:
  case Op::log:
  case Op::log2:
  case Op::log10:
    return monotone_image(operation, a, {0, HUGE_VAL});
  case Op::log1p:
    return monotone_image(operation, a, {-1, HUGE_VAL});
  case Op::acosh:
    return monotone_image(operation, a, {1, HUGE_VAL});
  case Op::asin:
  case Op::acos:
  case Op::atanh:
    return monotone_image(operation, a, {-1, 1});
  case Op::sin:
    return wave_image(operation, a, half_turn / 2);
  case Op::cos:
    return wave_image(operation, a, 0);
  case Op::tan:
    return holds_phase(a, half_turn / 2, half_turn) ? Interval() : monotone_image(operation, a);
  case Op::atan2:
    return interval_angle(a, b);
  case Op::sign:
  case Op::floor:
  case Op::ceil:
  case Op::round:
  case Op::trunc:
  case Op::cbrt:
  case Op::exp:
  case Op::expm1:
  case Op::atan:
  case Op::sinh:
  case Op::tanh:
  case Op::asinh:
  case Op::erf:
  case Op::erfc:
    return monotone_image(operation, a);
  default:
    return {};
  }
}

} // namespace

Interval compute(Operation operation, Interval a, Interval b, Interval c)
{
  const Interval image = interval_image(operation, a, b, c);
  return image.low <= image.high ? image : Interval();
}

} // namespace subdiv
