#pragma once

#include "base/context.h"

namespace subdiv {

/// A state holds fields of equal size, one after another, and so does its rate of change.
struct Instant
{
  double time = 0;
  Vector state = {}, rate = {};
};

/// F(time, state, rate) = 0. Rows that have no rate are algebraic.
class ImplicitSystem
{
public:
  virtual ~ImplicitSystem() = default;

  /// Throws InputError, or gives values that are not finite, where the state is out of its range.
  virtual Vector residual(const Instant& instant, Context& context) = 0;
  /// Prepares solve() for dF/dstate + shift dF/drate. Throws SingularMatrix.
  virtual void linearise(const Instant& instant, double shift, Context& context) = 0;
  virtual Vector solve(const Vector& load, Context& context) = 0;
  /// A linear map to the values that a state stands for. Sizes are taken from those.
  virtual Vector observed(const Vector& state, Context& /*context*/) { return state; }
};

} // namespace subdiv
