#pragma once

#include "algebra/stepping/time_integrator.h"

#include <deque>

namespace subdiv {

/// The solution of a system in time, computed as far as it is asked for, in bounded memory.
/// What it gives for a time does not depend on what was asked for before.
///
/// It keeps the frames at `steps` equal intervals. If they do not all fit, it keeps the latest, and a few checkpoints
/// from which the integrator always starts anew.
class Trajectory
{
public:
  /// Keeps a reference to `system`. The algebraic fields of `initial` are a first guess.
  Trajectory(ImplicitSystem& system, Stepping stepping, Vector initial, int steps, double most_bytes = 256e6);
  Trajectory(const Trajectory&) = delete;
  Trajectory& operator=(const Trajectory&) = delete;

  /// The solution at `time`, or at the nearer end. Throws as TimeIntegrator does, and stays usable.
  Frame at(double time, Context& context);
  Index kept_frames() const { return size_of(frames_); }

private:
  double time_of(int step) const { return step == steps_ ? stepping_.end_time : stepping_.end_time * step / steps_; }
  /// Leaves the integrator between the frame `step` and `time`.
  void play_to(int step, double time, Context& context);
  void keep(int step, Frame frame);

  ImplicitSystem& system_;
  Stepping stepping_;
  Vector initial_;
  int steps_, stride_;
  std::size_t capacity_;
  std::map<int, Frame> frames_;
  /// The kept frames that are no checkpoints, oldest first.
  std::deque<int> recent_;
  std::optional<TimeIntegrator> integrator_;
  /// The checkpoint that the integrator started from, and the last frame that it passed.
  int origin_ = 0, passed_ = 0;
  std::optional<SteppingFailure> failure_;
};

} // namespace subdiv
