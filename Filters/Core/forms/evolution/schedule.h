#pragma once

namespace subdiv {

constexpr int most_frames = 1000000;

/// The times at which a nonlinear problem is shown.
struct Schedule
{
  /// 0 asks for the steady state.
  double end_time = 0;
  /// The frames after time 0. The integrator picks its own steps.
  int steps = 50;
  /// For the error in time, relative to how much each unknown varies.
  double tolerance = 1e-4;
};

/// Throws InputError if one of its numbers is out of range.
void check(const Schedule& schedule);

} // namespace subdiv
