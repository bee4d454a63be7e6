#pragma once

#include "base/types.h"

#include <functional>

namespace subdiv {

/// The length of each implicit stage, as a share of the step.
constexpr double stage_share = 2.0 / 11;

/// Sets the state so that (state - base) / (stage_share * length) is its rate, at this share of the step: 1 at last.
using SolveStage = std::function<void(double share, const Vector& base)>;

/// One step of an L-stable, singly diagonally implicit scheme of second order, which multiplies every mode by a
/// positive number. The `first` step is of first order and smooths rough values; once only, that costs no order.
void runge_kutta_step(const Vector& state, bool first, const SolveStage& solve_stage);

} // namespace subdiv
