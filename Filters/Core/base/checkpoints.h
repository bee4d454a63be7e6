#pragma once

#include "base/types.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace subdiv {

/// The states of a recurrence, computed as far as they are asked for. It keeps up to 32 evenly spaced ones within
/// 256 MB, and the latest two.
template <class State>
class Checkpoints
{
public:
  Checkpoints() = default;
  Checkpoints(State initial, int steps, double bytes_each)
      : stride_(static_cast<int>(std::ceil(steps / std::clamp(256e6 / bytes_each, 1.0, 32.0))))
  {
    states_[0] = std::move(initial);
  }

  /// advance(from, state, done, share) takes `state` one step on. `done` of this call's work lies behind it, and
  /// `share` is its own.
  template <class Advance>
  const State& at(int step, const Advance& advance)
  {
    const int first = std::prev(states_.upper_bound(step))->first;
    for (int from = first; from < step; ++from) {
      State next = states_.at(from);
      advance(from, next, 1.0 * (from - first) / (step - first), 1.0 / (step - first));
      for (auto kept = states_.begin(); kept != states_.end();)
        kept = kept->first % stride_ == 0 || kept->first == from ? std::next(kept) : states_.erase(kept);
      states_[from + 1] = std::move(next);
    }
    return states_.at(step);
  }
  /// Null if that state is not kept.
  const State* find(int step) const { return states_.count(step) > 0 ? &states_.at(step) : nullptr; }
  Index size() const { return size_of(states_); }

private:
  std::map<int, State> states_;
  int stride_ = 1;
};

} // namespace subdiv
