#pragma once

#include "algebra/stepping/bdf.h"
#include "base/errors.h"

#include <optional>

namespace subdiv {

/// How a system is followed from time 0 to `end_time`.
struct Stepping
{
  struct Unknown
  {
    std::string name;
    bool has_rate = true;
    /// False for a field that only serves the others, and whose error is seen in theirs.
    bool tested = true;
  };
  std::vector<Unknown> fields;
  double end_time = 1;
  /// For the error of each step, relative to how much each field has varied so far, in space and in time.
  double tolerance = 1e-4;
  double longest_step = HUGE_VAL;
  /// The times at which the system jumps, ascending. The integrator starts anew at each.
  std::vector<double> switches = {};
  /// Other times that no step passes over, ascending.
  std::vector<double> stops = {};
  /// Optional. Its integral over time is Frame::tally.
  std::function<double(const Instant&, Context&)> tally = {};
};

/// The solution at one time, and all that is needed to go on from it.
struct Frame : Instant
{
  double tally = 0;
  /// The least and the largest value of each field so far. Empty at the start.
  Vector lowest = {}, highest = {};
  long steps = 0, newton_iterations = 0;
};

/// The solution cannot be followed past `time`. The message says why, and in which field.
struct SteppingFailure : SolverError
{
  SteppingFailure(double at, const std::string& clause)
      : SolverError(text("At t = ", at, ", ", clause, " The frames before that time can be shown.")), time(at)
  {
  }
  double time;
};

/// Stiff time stepping with error control. Its steps do not depend on the times that are asked for.
class TimeIntegrator
{
public:
  /// Keeps references to `system` and `stepping`. The rate of `start` is not read, and its algebraic fields are a
  /// first guess.
  TimeIntegrator(ImplicitSystem& system, const Stepping& stepping, Frame start);

  /// `time` is no earlier than reached(). At a switch, the frame is the limit from before.
  /// Throws SteppingFailure, and what the system throws at the start. After any exception the integrator is spent.
  Frame advance(double time, Context& context);
  double reached() const { return reached_; }

private:
  /// The system between two switches, with time counted from the first.
  struct Segment : ImplicitSystem
  {
    ImplicitSystem* system = nullptr;
    double start = 0, end = 0, margin = 0;

    Instant outside(Instant instant) const;
    Vector residual(const Instant& instant, Context& context) override;
    void linearise(const Instant& instant, double shift, Context& context) override;
    Vector solve(const Vector& load, Context& context) override { return system->solve(load, context); }
  };

  int fields() const { return size_of(stepping_.fields); }
  Vector spread(const Vector& for_each_field) const;
  void begin_segment(Context& context);
  void make_consistent(Context& context);
  void look_ahead(Context& context);
  Vector tolerances(const Vector& state) const;
  void widen_ranges(Context& context);
  Vector sizes_of(const Vector& state, Context& context) const;
  void take_step(Context& context);
  double tally(double from, double to, Context& context) const;
  SteppingFailure failure(const std::string& what_stalls) const;

  const Stepping& stepping_;
  Segment segment_;
  /// At the end of the last step. Its time counts from the start of the segment.
  Frame last_;
  double reached_, step_start_ = 0, tally_before_step_ = 0;
  long iterations_before_segment_ = 0;
  /// The time when the count of steps last was a round number.
  double milestone_ = -HUGE_VAL;
  /// For each field: how much it is about to change, and how much rounding alone changes it.
  Vector expected_change_, noise_;
  std::optional<Bdf> bdf_;
};

} // namespace subdiv
