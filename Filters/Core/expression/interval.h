#pragma once

#include "expression/operation.h"

#include <algorithm>
#include <cmath>

namespace subdiv {

/// The numbers from `low` to `high`; by default all of them.
struct Interval
{
  double low = -HUGE_VAL, high = HUGE_VAL;

  bool is_point() const { return low == high; }
  bool contains(double value) const { return low <= value && value <= high; }
  /// The least and the greatest absolute value.
  double mignitude() const { return std::max({low, -high, 0.0}); }
  double magnitude() const { return std::max(-low, high); }
};

inline Interval hull(Interval a, Interval b)
{
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

/// Interval arithmetic: bounds on compute(), to rounding, wherever that gives a number.
Interval compute(Operation operation, Interval a, Interval b, Interval c);

} // namespace subdiv
