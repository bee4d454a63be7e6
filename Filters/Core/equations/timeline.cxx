#include "equations/timeline.h"

#include "expression/switch_times.h"

namespace subdiv {

void check(const Timeline& timeline)
{
  if (!Timeline{timeline.end_time, 1}.is_valid())
    throw InputError(text("EndTime = ", timeline.end_time, " is out of range. Use a positive number, such as 1."));
  if (!timeline.is_valid())
    throw InputError(text("Steps = ", timeline.steps, " is out of range. Use 1 to ", most_steps, "."));
}

TimeSwitches::TimeSwitches(const ControlMesh& mesh, const std::vector<Expression>& formulas, const Timeline& timeline)
    : timeline_(timeline)
{
  std::vector<const Matrix*> values;
  for (const auto* arrays : {&mesh.point_arrays, &mesh.face_arrays})
    for (const Array& array : *arrays)
      values.push_back(&array.values);
  times_ = switch_times(formulas, {0, timeline.end_time + blur()}, variable_ranges(mesh.points, values));
}

std::vector<Substep> TimeSwitches::substeps(int step) const
{
  const double start = timeline_.time(step), end = timeline_.time(step + 1);
  std::vector<Substep> parts;
  double from = start;
  const auto add_until = [&](double to, double last) {
    int exponent = 0;
    const double digits = std::round(std::ldexp(std::frexp(to - from, &exponent), 32));
    const double length = from == start && to == end ? timeline_.time(1) : std::ldexp(digits, exponent - 32);
    parts.push_back({from, length, last});
    from = to;
  };
  auto next = std::upper_bound(times_.begin(), times_.end(), start);
  for (; next != times_.end() && *next < end - 10 * blur(); ++next)
    if (*next > from + 10 * blur())
      add_until(*next, *next - blur());
  const bool ends_at_switch = next != times_.end() && *next <= end + blur();
  add_until(end, ends_at_switch ? std::min(*next, end) - blur() : end);
  return parts;
}

double TimeSwitches::age_at(double time) const
{
  const auto next = std::lower_bound(times_.begin(), times_.end(), time - 10 * blur());
  return next == times_.begin() ? time : time - *std::prev(next);
}

std::vector<double> TimeSwitches::middles(Index most) const
{
  std::vector<double> middles;
  for (Index at = 0; at < std::min(most, size_of(times_) + 1); ++at)
    middles.push_back(((at == 0 ? 0 : times_[at - 1]) + (at == size_of(times_) ? timeline_.end_time : times_[at])) / 2);
  return middles;
}

} // namespace subdiv
