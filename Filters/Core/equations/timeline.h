#pragma once

#include "expression/expression.h"
#include "mesh/control_mesh.h"

namespace subdiv {

constexpr int most_steps = 1000000;

/// Equal steps from 0 to `end_time`.
struct Timeline
{
  double end_time = 1;
  int steps = 50;

  bool is_valid() const { return end_time > 1e-100 && end_time < 1e100 && steps >= 1 && steps <= most_steps; }
  double time(double step) const { return step == steps ? end_time : end_time * step / steps; }
};

/// Throws InputError unless it is valid.
void check(const Timeline& timeline);

/// A step, or the part of one between switches.
struct Substep
{
  double from, length;
  /// Its end, or just before it if a switch is there.
  double last;
};

/// The times at which some formulas on a mesh jump or kink.
class TimeSwitches
{
public:
  TimeSwitches() = default;
  /// Throws LimitError if there are too many.
  TimeSwitches(const ControlMesh& mesh, const std::vector<Expression>& formulas, const Timeline& timeline);

  /// The lengths of parts are rounded, so that those of a periodic switch are equal.
  std::vector<Substep> substeps(int step) const;
  /// The time since the last switch before `time`, or since the start.
  double age_at(double time) const;
  /// A time inside each of the first `most` stretches between switches.
  std::vector<double> middles(Index most) const;

private:
  /// Times nearer than this count as one.
  double blur() const { return 1e-13 * timeline_.end_time; }

  Timeline timeline_;
  std::vector<double> times_;
};

} // namespace subdiv
