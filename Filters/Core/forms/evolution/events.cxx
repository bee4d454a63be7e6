#include "forms/evolution/events.h"

#include "expression/evaluate_at.h"
#include "expression/node.h"
#include "expression/switch_times.h"
#include "forms/evolution/dependence.h"
#include "forms/evolution/rate.h"

namespace subdiv {
namespace {

/// The parts of some formulas that depend on the time alone, and can peak.
std::vector<Expression> waves_in_time(const std::vector<Expression>& formulas)
{
  const NodeOrder order(signals_of(formulas));
  std::vector<Expression> waves;
  for (const Expression::Node::Pointer& node : order.nodes()) {
    const Operation operation = node->operation;
    const bool can_peak = operation == Operation::power || operation == Operation::multiply ||
                          operation == Operation::sin || operation == Operation::cos || operation == Operation::cosh;
    if (can_peak && waves.size() < 100)
      waves.emplace_back(node);
  }
  return waves;
}

/// A smooth pulse such as exp(-((t - 5)/w)^2) is found by the low point of its square, however narrow it is.
std::vector<double> peak_times(const std::vector<Expression>& formulas, double end_time)
{
  constexpr Index samples = 8192;
  const double spacing = end_time / samples;
  std::vector<double> times;
  for (const Expression& wave : waves_in_time(formulas)) {
    const Vector values = evaluate_at(wave, samples + 1, [&](int, Index sample) { return sample * spacing; });
    for (Index sample = 1; sample < samples; ++sample) {
      const double rise = values[sample] - values[sample - 1], fall = values[sample] - values[sample + 1];
      if (std::isfinite(rise + fall) && std::abs(rise) > 1e-12 * std::abs(values[sample]) && rise * fall >= 0 &&
          fall != 0)
        times.push_back((sample + (rise - fall) / (2 * (rise + fall))) * spacing);
    }
  }
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end(), [&](double a, double b) { return b - a < spacing; }),
              times.end());
  return times;
}

/// Whether the factor of some rate depends on the unknowns.
bool has_varying_capacity(const Expression& integrand)
{
  for (const int index : integrand.variables())
    for (const int other : field_of_rate(index) >= 0 ? integrand.derivative(index).variables() : std::vector<int>())
      if (Symbol::of(other).kind == Symbol::Kind::trial)
        return true;
  return false;
}

} // namespace

void add_events(const Form& form, const Surface& surface, Stepping& stepping)
{
  std::vector<Expression> formulas;
  for (const Integral& integral : form.integrals) {
    if (integral.integrand.uses(variable::t))
      formulas.push_back(integral.integrand);
    // An even rise allows long steps, which would pass over a peak of the capacity, such as latent heat makes.
    if (has_varying_capacity(integral.integrand))
      stepping.longest_step = stepping.end_time / 400;
  }
  if (formulas.empty())
    return;
  const std::vector<Interval> ranges =
      variable_ranges(surface.points(0).rowwise() + surface.origin(), {&surface.point_data(0), &surface.face_data()});
  stepping.switches = switch_times(formulas, {0, stepping.end_time}, ranges);
  stepping.stops = peak_times(formulas, stepping.end_time);
  // A source that travels could otherwise cross the surface within one step.
  stepping.longest_step = std::min(stepping.longest_step, stepping.end_time / 50);
}

} // namespace subdiv
