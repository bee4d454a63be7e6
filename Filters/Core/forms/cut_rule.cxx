#include "forms/cut_rule.h"

#include "expression/rewrite.h"

#include <limits>

namespace subdiv {
namespace {

using Cubic = std::array<double, 4>;

/// A level is nearly straight if its second derivatives are below this share of its gradient.
constexpr double straight = 0.4;
/// The same for one that runs along the lines, which could cross it twice unnoticed.
constexpr double straight_along_lines = 1e-4;
/// A periodic switch is followed through this many periods of one part.
constexpr double most_periods = 8;
constexpr std::size_t most_parts = 4000, most_breaks = 100;
constexpr double smallest_part = 0x1p-40;

double cubic_at(const Cubic& cubic, double t)
{
  const double s = 1 - t, first = cubic[0];
  return first + t * (3 * s * (s * (cubic[1] - first) + t * (cubic[2] - first)) + t * t * (cubic[3] - first));
}

Cubic cubic_of(const CutRule::Net& net, int along, int line)
{
  const int step = along == 0 ? 1 : 4, first = line * (5 - step);
  return {net[first], net[first + step], net[first + 2 * step], net[first + 3 * step]};
}

CutRule::Net half_of(CutRule::Net net, int along, int half)
{
  for (int line = 0, step = along == 0 ? 1 : 4; line < 4; ++line) {
    const auto [a, b, c, d] = cubic_of(net, along, line);
    const double ab = (a + b) / 2, bc = (b + c) / 2, cd = (c + d) / 2, abc = (ab + bc) / 2, bcd = (bc + cd) / 2;
    const Cubic part = half == 0 ? Cubic{a, ab, abc, (abc + bcd) / 2} : Cubic{(abc + bcd) / 2, bcd, cd, d};
    for (int at = 0; at < 4; ++at)
      net[line * (5 - step) + at * step] = part[at];
  }
  return net;
}

/// Bounds a derivative of a net by the derivative's own coefficients, and gives its value at the centre.
std::pair<Interval, double> derivative_of(CutRule::Net net, int derivative)
{
  constexpr std::array<int, derivative_count> order_u{0, 1, 0, 2, 1, 0}, order_v{0, 0, 1, 0, 1, 2};
  constexpr std::array<Cubic, 4> at_centre{{{}, {0.5, 0.5}, {0.25, 0.5, 0.25}, {0.125, 0.375, 0.375, 0.125}}};
  int columns = 3, rows = 3;
  for (; columns > 3 - order_u[derivative]; --columns)
    for (int at = 0; at < 15; ++at)
      net[at] = columns * (net[at + 1] - net[at]);
  for (; rows > 3 - order_v[derivative]; --rows)
    for (int at = 0; at < 12; ++at)
      net[at] = rows * (net[at + 4] - net[at]);
  Interval range{net[0], net[0]};
  double centre = net[0];
  for (int j = 0; j <= rows; ++j)
    for (int i = 0; i <= columns; ++i) {
      range = hull(range, {net[4 * j + i], net[4 * j + i]});
      centre += at_centre[columns][i] * at_centre[rows][j] * (net[4 * j + i] - net[0]);
    }
  return {range, centre};
}

template <class Crossings>
void sort_by_place(Crossings& crossings)
{
  std::sort(crossings.begin(), crossings.end(), [](const auto& a, const auto& b) { return a.at < b.at; });
}

/// Calls visit(from, to) for the stretches of [0, 1] between crossings.
template <class Crossings, class Visit>
void for_stretches(const Crossings& crossings, double shortest, const Visit& visit)
{
  double from = 0;
  for (const auto& crossing : crossings)
    if (crossing.at - from > shortest && 1 - crossing.at > shortest) {
      visit(from, crossing.at);
      from = crossing.at;
    }
  visit(from, 1.0);
}

} // namespace

CutRule::CutRule(Switches switches) : switches_(std::move(switches))
{
  const std::vector<int>& variables = switches_.variables();
  const int count = size_of(variables);
  std::vector<int> inputs(std::size_t{derivative_count} * count);
  for (int input = 0; input < size_of(inputs); ++input)
    inputs[input] = input;
  const auto along = [&](const Expression& function, int parameter) {
    return derivatives({function}, [&](int input) {
      return Expression::variable(input + count * (parameter + (input < count ? 1 : 2)));
    })[0];
  };
  for (const Switch& one : switches_.all()) {
    const Expression level = substituted({one.level}, [&](int index) {
      return Expression::variable(
          static_cast<int>(std::find(variables.begin(), variables.end(), index) - variables.begin()));
    })[0];
    const Expression by_u = along(level, 0), by_v = along(level, 1);
    levels_.push_back({{{level}, inputs},
                       {{level, by_u, by_v}, inputs},
                       {{level, along(by_u, 0), along(by_u, 1), along(by_v, 1)}, inputs}});
  }
  jets_.resize(inputs.size());
  centre_.resize(inputs.size());
  line_.resize(count);
  values_.resize(count);
}

bool CutRule::may_switch(const std::vector<Interval>& box)
{
  switches_.find_open(box.data(), open_);
  return !open_.empty();
}

bool CutRule::is_rounding(const Part& part, int which)
{
  IntervalProgram& level = levels_[which].value;
  std::vector<Interval> box(values_.size());
  for (const auto& [u, v] : {std::pair{0.5, 0.5}, {0.0, 0.0}, {1.0, 0.0}, {0.0, 1.0}, {1.0, 1.0}, {0.3, 0.9}}) {
    take_line(part, 0, v);
    for (std::size_t variable = 0; variable < box.size(); ++variable) {
      const double value = cubic_at(line_[variable], u), noise = 1e-12 * jets_[variable].magnitude();
      box[variable] = {value - noise, value + noise};
    }
    level.run(box.data());
    if (!switches_.all()[which].is_crossed(level.result(0)) || std::isinf(level.result(0).magnitude()))
      return false;
  }
  return true;
}

bool CutRule::examine(const Part& part)
{
  const int count = size_of(part.nets);
  const auto bound = [&](int derivative) {
    for (int variable = 0; variable < count; ++variable) {
      const auto [range, centre] = derivative_of(part.nets[variable], derivative);
      jets_[derivative * count + variable] = range;
      centre_[derivative * count + variable] = {centre, centre};
    }
  };
  bound(d0);
  resolution_ = 1e-6;
  for (int variable = 0; variable < count; ++variable) {
    Interval& range = jets_[variable];
    const double noise = 16 * std::numeric_limits<double>::epsilon() * range.magnitude();
    if (!range.is_point())
      resolution_ = std::min(resolution_, noise / (range.high - range.low));
    // An array that is 0 along a side must not seem to change its sign there.
    for (double* end : {&range.low, &range.high})
      *end = std::abs(*end) < 8 * noise ? 0 : *end;
  }
  if (!may_switch(jets_))
    return true;
  for (int derivative = du; derivative < derivative_count; ++derivative)
    bound(derivative);

  std::array<bool, 2> are_crossed_along{true, true};
  std::array<double, 2> steepness{};
  std::size_t kept = 0;
  for (const int which : open_) {
    auto& [value, slopes, bends] = levels_[which];
    const Switch& one = switches_.all()[which];
    slopes.run(centre_.data());
    bends.run(jets_.data());
    const Interval range = bends.result(0), middle = slopes.result(0);
    const std::array slope{slopes.result(1).mignitude(), slopes.result(2).mignitude()};
    const double bend =
        std::max(bends.result(1).magnitude(), bends.result(3).magnitude()) + bends.result(2).magnitude();
    const double reach = (slopes.result(1).magnitude() + slopes.result(2).magnitude()) / 2 + bend / 4;
    // With no switch before it the level is smooth, so Taylor's bound holds. One that only touches 0 does not switch.
    if (kept == 0 && (!one.is_crossed({middle.low - reach, middle.high + reach}) ||
                      (!one.periodic && (range.low >= 0 || range.high <= 0)) || is_rounding(part, which)))
      continue;
    open_[kept++] = which;
    const double gradient = std::max(slope[0], slope[1]);
    for (int along = 0; along < 2; ++along) {
      are_crossed_along[along] = are_crossed_along[along] && !(one.periodic && 2 * reach > most_periods) &&
                                 bend <= std::max(straight * slope[along], straight_along_lines * gradient);
      steepness[along] += gradient > 0 ? slope[along] / gradient : 0;
    }
  }
  open_.resize(kept);
  const bool prefers_v =
      are_crossed_along[0] == are_crossed_along[1] ? steepness[1] > steepness[0] : are_crossed_along[1];
  along_ = dimensions_ == 2 && prefers_v ? 1 : 0;
  return are_crossed_along[along_];
}

void CutRule::add_halves(const Part& part, std::vector<Part>& parts) const
{
  const double size = part.size / 2;
  for (int j = 0; j < dimensions_; ++j)
    for (int i = 0; i < 2; ++i) {
      parts.push_back({part.u + i * size, part.v + j * size, size, part.nets});
      for (Net& net : parts.back().nets)
        net = half_of(half_of(net, 0, i), 1, j);
    }
}

double CutRule::level_at(int which, double at)
{
  for (std::size_t variable = 0; variable < line_.size(); ++variable)
    values_[variable] = cubic_at(line_[variable], at);
  return levels_[which].value.run(values_.data());
}

void CutRule::cross_stretch(int which, double from, double to, Crossings& crossings)
{
  const double first = level_at(which, from), last = level_at(which, to);
  const double low = std::min(first, last), high = std::max(first, last);
  const bool periodic = switches_.all()[which].periodic;
  if (!std::isfinite(first + last) || (periodic && high - low > most_periods))
    return;
  for (int period = 0; period <= (periodic ? most_periods : 0); ++period) {
    const double target = periodic ? std::floor(low) + 1 + period : 0;
    if (target <= low || target >= high)
      return;
    // The Illinois method.
    double a = from, b = to, at_a = first - target, at_b = last - target;
    for (int step = 0; step < 60 && at_b != 0; ++step) {
      const double next = b - at_b * (b - a) / (at_b - at_a), there = level_at(which, next) - target;
      if ((there < 0) == (at_b < 0)) {
        at_a /= 2;
      } else {
        a = b;
        at_a = at_b;
      }
      at_b = there;
      if (!(std::abs(std::exchange(b, next) - next) > resolution_))
        break;
    }
    if (b > from && b < to)
      crossings.push_back({b, which, target});
  }
}

void CutRule::take_line(const Part& part, int along, double across)
{
  for (std::size_t variable = 0; variable < line_.size(); ++variable)
    for (int at = 0; at < 4; ++at)
      line_[variable][at] = cubic_at(cubic_of(part.nets[variable], 1 - along, at), across);
}

// A level is smooth between the crossings of the switches before it.
CutRule::Crossings CutRule::cross_line(const Part& part, int along, double across)
{
  take_line(part, along, across);
  Crossings crossings;
  for (const int which : open_) {
    const std::size_t known = crossings.size();
    for (std::size_t stretch = 0; stretch <= known && known < most_breaks; ++stretch) {
      const double from = (stretch == 0 ? 0 : crossings[stretch - 1].at) + 4 * resolution_;
      const double to = (stretch == known ? 1 : crossings[stretch].at) - 4 * resolution_;
      if (from < to)
        cross_stretch(which, from, to, crossings);
    }
    sort_by_place(crossings);
  }
  return crossings;
}

// Where two switches meet, the lines on either side cross them in different orders.
void CutRule::add_meetings(const Part& part, double from, const Crossings& first, double to, const Crossings& last,
                           Crossings& breaks)
{
  const auto same = [](const Crossing& a, const Crossing& b) { return a.which == b.which && a.value == b.value; };
  if (breaks.size() >= most_breaks || std::equal(first.begin(), first.end(), last.begin(), last.end(), same))
    return;
  const double middle = (from + to) / 2;
  if (to - from < 1e4 * resolution_)
    return breaks.push_back({middle, 0, 0});
  const Crossings between = cross_line(part, along_, middle);
  add_meetings(part, from, first, middle, between, breaks);
  add_meetings(part, middle, between, to, last, breaks);
}

bool CutRule::add_points(const Part& part, bool simple)
{
  const double shortest = 8 * resolution_;
  bool is_crossed = false;
  const auto add_line = [&](double across, double share) {
    for_stretches(open_.empty() ? Crossings() : cross_line(part, along_, across), shortest,
                  [&](double from, double to) {
                    is_crossed = is_crossed || from > 0;
                    for (std::size_t point = 0; point < gauss_.points.size(); ++point) {
                      const double at = from + (to - from) * gauss_.points[point];
                      points_.push_back({part.u + part.size * (along_ == 0 ? at : across),
                                         part.v + part.size * (along_ == 0 ? across : at),
                                         share * part.size * (to - from) * gauss_.weights[point]});
                    }
                  });
  };
  if (dimensions_ == 1) {
    add_line(0, 1);
    return is_crossed;
  }

  Crossings breaks;
  for (int side = 0; side < 2 && !open_.empty(); ++side)
    for (const Crossing& crossing : cross_line(part, 1 - along_, side))
      breaks.push_back(crossing);
  sort_by_place(breaks);
  if (simple && open_.size() > 1) {
    for_stretches(Crossings(breaks), shortest, [&](double from, double to) {
      const double margin = std::min(1e3 * resolution_, (to - from) / 4);
      add_meetings(part, from + margin, cross_line(part, along_, from + margin), to - margin,
                   cross_line(part, along_, to - margin), breaks);
    });
    sort_by_place(breaks);
  }
  for_stretches(breaks, shortest, [&](double from, double to) {
    is_crossed = is_crossed || from > 0;
    for (std::size_t line = 0; line < gauss_.points.size(); ++line)
      add_line(from + (to - from) * gauss_.points[line], part.size * (to - from) * gauss_.weights[line]);
  });
  return is_crossed;
}

const std::vector<RulePoint>& CutRule::points(const std::vector<Net>& nets, int dimensions, int gauss_points)
{
  dimensions_ = dimensions;
  along_ = 0;
  if (size_of(gauss_.points) != gauss_points)
    gauss_ = gauss_rule(gauss_points);
  points_.clear();
  // Breadth first, so that all features have had the same care when the work runs out.
  std::vector<Part> parts{{0, 0, 1, nets}};
  double unresolved = 0;
  for (std::size_t next = 0; next < parts.size(); ++next) {
    const Part part = std::move(parts[next]);
    const bool simple = examine(part);
    if (!simple && parts.size() < most_parts && part.size > smallest_part) {
      add_halves(part, parts);
      continue;
    }
    unresolved += simple ? 0 : std::pow(part.size, dimensions);
    if ((next > 0 || !open_.empty()) && !add_points(part, simple) && next == 0)
      points_.clear();
  }
  gave_up_ = gave_up_ || unresolved > 0.25;
  return points_;
}

} // namespace subdiv
