#include "algebra/stepping/trajectory.h"

#include <algorithm>

namespace subdiv {

Trajectory::Trajectory(ImplicitSystem& system, Stepping stepping, Vector initial, int steps, double most_bytes)
    : system_(system), stepping_(std::move(stepping)), initial_(std::move(initial)), steps_(steps)
{
  const double frame_bytes = 2.0 * sizeof(double) * initial_.size() + 2 * sizeof(Frame);
  capacity_ = static_cast<std::size_t>(std::max(most_bytes / frame_bytes, 4.0));
  // Each checkpoint costs a start with short steps.
  const int checkpoints = capacity_ > static_cast<std::size_t>(steps) ? 1 : std::min<int>(capacity_ / 2, 16);
  stride_ = steps / checkpoints + 1;
}

void Trajectory::keep(int step, Frame frame)
{
  if (!frames_.emplace(step, std::move(frame)).second || step % stride_ == 0)
    return;
  recent_.push_back(step);
  for (; frames_.size() > capacity_ && recent_.size() > 1; recent_.pop_front())
    frames_.erase(recent_.front());
}

void Trajectory::play_to(int step, double time, Context& context)
{
  const auto start_from = [&](int checkpoint) {
    origin_ = passed_ = checkpoint;
    integrator_.emplace(system_, stepping_, checkpoint > 0 ? frames_.at(checkpoint) : Frame{{0, initial_}});
    if (checkpoint == 0)
      keep(0, integrator_->advance(0, context));
  };
  int checkpoint = step / stride_ * stride_;
  while (checkpoint > 0 && frames_.count(checkpoint) == 0)
    checkpoint -= stride_;
  const bool has_dropped_it = passed_ == step && time == time_of(step) && frames_.count(step) == 0;
  if (!integrator_ || origin_ != checkpoint || integrator_->reached() > time || has_dropped_it)
    start_from(checkpoint);
  while (passed_ < step) {
    ++passed_;
    keep(passed_, integrator_->advance(time_of(passed_), context));
    if (passed_ % stride_ == 0 && passed_ < steps_)
      start_from(passed_);
  }
}

Frame Trajectory::at(double time, Context& context)
{
  const double place = time > 0 ? std::min(time / stepping_.end_time, 1.0) * steps_ : 0;
  const bool is_frame = std::abs(place - std::round(place)) < 1e-9;
  const int step = static_cast<int>(is_frame ? std::round(place) : place);
  if (is_frame && frames_.count(step) > 0)
    return frames_.at(step);
  time = is_frame ? time_of(step) : time;
  if (failure_ && time > failure_->time)
    throw SteppingFailure(*failure_);
  try {
    play_to(step, time, context);
    return is_frame ? frames_.at(step) : integrator_->advance(time, context);
  } catch (const SteppingFailure& failure) {
    failure_ = failure;
    integrator_.reset();
    throw;
  } catch (...) {
    integrator_.reset();
    throw;
  }
}

} // namespace subdiv
