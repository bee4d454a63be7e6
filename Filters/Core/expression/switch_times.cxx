#include "expression/switch_times.h"

#include "expression/switches.h"

#include <limits>

namespace subdiv {
namespace {

/// How far a switch reaches into the box of the other variables, at one time.
enum class Reach
{
  none,
  border,
  inside
};

Reach reach_of(const Switch& one, Interval level)
{
  if (!one.is_crossed(level))
    return Reach::none;
  return level.high > (one.periodic ? std::floor(level.low) + 1 : 0) && (one.periodic || level.low < 0) ? Reach::inside
                                                                                                        : Reach::border;
}

/// Tells whether a span of time may hold a switch.
class TimeProbe
{
public:
  TimeProbe(const std::vector<Expression>& expressions, const std::vector<Interval>& ranges)
      : switches_(expressions, [&](int index) {
          using Role = Switches::Role;
          return index == variable::t                      ? Role::varying
                 : index < static_cast<int>(ranges.size()) ? Role::fixed
                                                           : Role::unknown;
        })
  {
    for (const int index : switches_.variables()) {
      if (index == variable::t)
        time_ = box_.size();
      box_.push_back(index == variable::t ? Interval() : ranges[index]);
    }
    for (const Switch& one : switches_.all())
      levels_.emplace_back(std::vector{one.level, one.level.derivative(variable::t)}, switches_.variables());
  }

  bool has_switches() const { return !levels_.empty(); }
  /// How many steps of interval arithmetic have been taken, roughly.
  double work() const { return work_; }

  /// A switch that is somewhere on the surface all through a `short_span` does not count.
  bool may_switch(Interval span, bool short_span)
  {
    box_[time_] = span;
    switches_.find_open(box_.data(), open_);
    work_ += static_cast<double>(levels_.size());
    return std::any_of(open_.begin(), open_.end(), [&](int which) {
      const Switch& one = switches_.all()[which];
      const Interval first = level(which, {span.low, span.low}), last = level(which, {span.high, span.high});
      const double middle = span.low / 2 + span.high / 2;
      if (const Reach reach = reach_of(one, first); reach != Reach::none && reach == reach_of(one, last))
        return !short_span || reach != reach_of(one, level(which, {middle, middle}));
      // The ends bound a monotone level far better than intervals do.
      level(which, span);
      return levels_[which].result(1).mignitude() == 0 || one.is_crossed(hull(first, last));
    });
  }

private:
  Interval level(int which, Interval span)
  {
    box_[time_] = span;
    levels_[which].run(box_.data());
    work_ += static_cast<double>(levels_[which].steps().size());
    return levels_[which].result(0);
  }

  Switches switches_;
  std::vector<IntervalProgram> levels_;
  std::vector<Interval> box_;
  std::size_t time_ = 0;
  std::vector<int> open_;
  double work_ = 0;
};

} // namespace

std::vector<Interval> variable_ranges(const Points& points, const std::vector<const Matrix*>& arrays)
{
  std::vector<Interval> ranges;
  const auto add_columns = [&](const auto& values) {
    for (Index column = 0; column < values.cols(); ++column)
      ranges.push_back({values.col(column).minCoeff(), values.col(column).maxCoeff()});
  };
  add_columns(points);
  ranges.resize(variable::first_array, {-1, 1});
  for (const Matrix* values : arrays)
    add_columns(*values);
  return ranges;
}

std::vector<double> switch_times(const std::vector<Expression>& expressions, Interval span,
                                 const std::vector<Interval>& ranges)
{
  TimeProbe probe(expressions, ranges);
  std::vector<double> times;
  const auto are_apart = [](double early, double late) {
    return late - early > 64 * std::numeric_limits<double>::epsilon() * std::abs(late) + 1e-300;
  };
  constexpr double most_work = 4e8;
  for (std::vector<Interval> waiting{span}; probe.has_switches() && !waiting.empty();) {
    const Interval part = waiting.back();
    waiting.pop_back();
    if (!probe.may_switch(part, part.high - part.low <= (span.high - span.low) / 256))
      continue;
    if (const double middle = part.low / 2 + part.high / 2; part.low < middle && middle < part.high)
      waiting.insert(waiting.end(), {{middle, part.high}, {part.low, middle}});
    else if (are_apart(times.empty() ? span.low : times.back(), middle) && are_apart(middle, span.high))
      times.push_back(middle);
    if (times.size() > most_switch_times)
      throw LimitError(text("The formulas switch more than ", most_switch_times, " times by t = ", part.high,
                            ". End sooner, or replace a fast pulse by its mean."));
    if (probe.work() > most_work)
      throw LimitError(text("The times at which the formulas switch cannot be told apart near t = ", part.high,
                            ". Look for a comparison whose two sides stay equal there."));
  }
  return times;
}

} // namespace subdiv
