#include "algebra/stepping/time_integrator.h"

#include "algebra/failures.h"
#include "algebra/newton.h"

#include <algorithm>
#include <random>
#include <utility>

namespace subdiv {
namespace {

constexpr double overflowing_value = 1e100;

/// The first of some ascending times that is past `time`, or `last`.
double next_after(const std::vector<double>& times, double time, double last)
{
  const auto next = std::upper_bound(times.begin(), times.end(), time);
  return next == times.end() ? last : std::min(*next, last);
}

} // namespace

Instant TimeIntegrator::Segment::outside(Instant instant) const
{
  // At a switch itself, rounding would decide which side the system is on.
  instant.time = start + std::clamp(instant.time, margin, end - start - margin);
  return instant;
}

Vector TimeIntegrator::Segment::residual(const Instant& instant, Context& context)
{
  return system->residual(outside(instant), context);
}

void TimeIntegrator::Segment::linearise(const Instant& instant, double shift, Context& context)
{
  system->linearise(outside(instant), shift, context);
}

TimeIntegrator::TimeIntegrator(ImplicitSystem& system, const Stepping& stepping, Frame start)
    : stepping_(stepping), last_(std::move(start)), reached_(last_.time)
{
  segment_.system = &system;
  segment_.start = segment_.end = std::exchange(last_.time, 0);
}

Vector TimeIntegrator::spread(const Vector& for_each_field) const
{
  return for_each_field.transpose().replicate(last_.state.size() / fields(), 1).reshaped();
}

void TimeIntegrator::begin_segment(Context& context)
{
  const double rounding = 1e-12 * stepping_.end_time;
  bdf_.reset();
  segment_.start = segment_.end;
  segment_.end = next_after(stepping_.switches, segment_.start + 4 * rounding, stepping_.end_time);
  if (segment_.end > stepping_.end_time - 4 * rounding)
    segment_.end = stepping_.end_time;
  segment_.margin = std::min(rounding, (segment_.end - segment_.start) / 2);
  last_.time = step_start_ = 0;
  tally_before_step_ = last_.tally;

  try {
    make_consistent(context);
  } catch (const NewtonFailure& error) {
    const std::string clause = text("Newton's method finds no ", stepping_.fields[error.field].name,
                                    " that satisfies the equations: ", error.what(), ".");
    if (segment_.start == 0)
      throw SolverError("At t = 0, " + clause + " Check the initial values.");
    throw SteppingFailure(segment_.start, clause);
  } catch (const InputError& error) {
    if (segment_.start == 0)
      throw;
    throw SteppingFailure(segment_.start, text("the equations leave their range. ", error.what()));
  }
  iterations_before_segment_ = last_.newton_iterations;
  widen_ranges(context);
}

/// Takes a backward Euler step that is too short to move anything but the algebraic fields.
void TimeIntegrator::make_consistent(Context& context)
{
  const double step = 1e-11 * stepping_.end_time;
  const auto after = [&](const Vector& change) { return Instant{0, last_.state + change, change / step}; };
  const NonlinearSystem system{fields(),
                               [&](const Vector& change) { return segment_.residual(after(change), context); },
                               [&](const Vector& change) { segment_.linearise(after(change), 1 / step, context); },
                               [&](const Vector& load) { return segment_.solve(load, context); },
                               [&](const Vector& change) { return segment_.system->observed(change, context); }};
  Vector has_rate(fields());
  for (int field = 0; field < fields(); ++field)
    has_rate[field] = stepping_.fields[field].has_rate ? 1 : 0;
  // Where a fixed value has jumped, the change is no rate, and further steps have to find that.
  double last_moved = 0;
  for (int pass = 0; pass < 6; ++pass) {
    Vector change = Vector::Zero(last_.state.size());
    NewtonOptions options;
    options.sizes = sizes_of(last_.state, context);
    last_.newton_iterations += size_of(newton(system, change, options));
    last_.state += change;
    last_.rate = change.cwiseProduct(spread(has_rate)) / step;
    const double moved = sizes_of(change, context).dot(has_rate);
    if (pass == 0 ? moved <= 1e-8 * options.sizes.dot(has_rate) : moved > 0.9 * last_moved)
      break;
    last_moved = moved;
  }
}

/// A field that has not varied yet has nothing to measure its error against. One linearised step gives it that.
void TimeIntegrator::look_ahead(Context& context)
{
  expected_change_ = noise_ = Vector::Zero(fields());
  const Vector& state = last_.state;
  const Vector still = Vector::Zero(state.size());
  std::minstd_rand random; // NOLINT(cert-msc51-cpp): the same on every run
  const Vector shaken = state.unaryExpr([&](double value) { return value * (1 + (random() % 2 ? 1e-13 : -1e-13)); });
  double step = std::min(1e-3 * stepping_.end_time, segment_.end - segment_.start);
  for (int attempt = 0; attempt < 6; ++attempt, step /= 30) {
    try {
      segment_.linearise({step, state, still}, 1 / step, context);
      const auto correction = [&](const Vector& at, const Vector& rate) {
        const Vector residual = segment_.residual({step, at, rate}, context);
        return residual.allFinite() ? Vector(-segment_.solve(residual, context)) : residual;
      };
      const Vector change = correction(state, still);
      const Vector sizes = sizes_of(change, context), noise = field_sizes(correction(shaken, still) - change, fields());
      if (!sizes.allFinite() || !noise.allFinite())
        continue;
      noise_ = 10 * noise;
      const Vector left = sizes_of(correction(state + change, change / step), context);
      if (left.maxCoeff() <= sizes.maxCoeff() / 2 + noise_.maxCoeff()) {
        expected_change_ = sizes;
        return;
      }
    } catch (const InputError&) {
      // The step is too long, as below.
    } catch (const SingularMatrix&) {
      // A mode grows at the rate 1 / step.
    }
  }
}

Vector TimeIntegrator::sizes_of(const Vector& state, Context& context) const
{
  return field_sizes(segment_.system->observed(state, context), fields());
}

void TimeIntegrator::widen_ranges(Context& context)
{
  const Vector state = segment_.system->observed(last_.state, context);
  const auto columns = state.reshaped(state.size() / fields(), fields());
  const Vector lowest = columns.colwise().minCoeff(), highest = columns.colwise().maxCoeff();
  last_.lowest = last_.lowest.size() == 0 ? lowest : Vector(last_.lowest.cwiseMin(lowest));
  last_.highest = last_.highest.size() == 0 ? highest : Vector(last_.highest.cwiseMax(highest));
}

Vector TimeIntegrator::tolerances(const Vector& state) const
{
  // Steps add their errors up, and IDA tests the mean square over the unknowns, not the worst of them.
  constexpr double safety = 0.05;
  const Vector variation = (last_.highest - last_.lowest).cwiseMax(expected_change_);
  const Vector allowed = safety * stepping_.tolerance * variation + noise_ + 1e-12 * field_sizes(state, fields());
  // A field that is exactly 0 so far has no unit to go by, until its first step away.
  return spread(allowed.unaryExpr([](double value) { return value > 0 ? std::max(value, 1e-120) : 1e-14; }));
}

double TimeIntegrator::tally(double from, double to, Context& context) const
{
  if (!stepping_.tally || !bdf_ || to <= from)
    return 0;
  // Gauss' rule of three points is exact for the polynomial of a step.
  const auto at = [&](double offset) {
    return stepping_.tally(segment_.outside(bdf_->at(from + (to - from) * (1 + offset) / 2)), context);
  };
  return (to - from) * (5 * at(-std::sqrt(0.6)) + 8 * at(0) + 5 * at(std::sqrt(0.6))) / 18;
}

SteppingFailure TimeIntegrator::failure(const std::string& what_stalls) const
{
  const double time = segment_.start + last_.time;
  const Vector sizes = field_sizes(last_.state, fields()), rates = field_sizes(last_.rate, fields());
  int field = 0;
  const auto name = [&] { return stepping_.fields[field].name; };
  if (sizes.maxCoeff(&field) > overflowing_value ||
      time * rates.cwiseQuotient((last_.highest - last_.lowest + 1e-6 * sizes).cwiseMax(1e-300)).maxCoeff(&field) > 1e7)
    return {time, text(name(), " blows up: its size is ", sizes[field], ", and its rate of change ", rates[field],
                       ". Check the signs of the terms, or lower EndTime.")};
  if (!bdf_)
    return {time, what_stalls + "."};
  field_sizes(bdf_->last_correction(), fields()).maxCoeff(&field);
  return {time, text(what_stalls, " for ", name(), ". ",
                     bdf_->objection().empty()
                         ? "Look for a term that jumps or stops being a number as " + name() + " changes."
                         : bdf_->objection())};
}

void TimeIntegrator::take_step(Context& context)
{
  const double length = segment_.end - segment_.start;
  if (!bdf_) {
    look_ahead(context);
    Vector tested(fields());
    for (int field = 0; field < fields(); ++field)
      tested[field] = stepping_.fields[field].tested ? 1 : 0;
    // The first step is of order 1, so its error is the square of its relative change.
    const double speed = last_.rate.cwiseQuotient(tolerances(last_.state)).cwiseAbs().maxCoeff();
    const double first_step =
        std::min({1e-4 * stepping_.end_time, length / 4, 1 / (speed * std::sqrt(stepping_.tolerance))});
    bdf_.emplace(segment_, last_,
                 Bdf::Options{first_step, std::min(stepping_.longest_step, stepping_.end_time),
                              [this](const Vector& state) { return tolerances(state); }, spread(tested)});
  }

  double stop = next_after(stepping_.stops, segment_.start + last_.time + 1e-9 * stepping_.end_time, segment_.end);
  stop = stop > segment_.end - 1e-9 * stepping_.end_time ? length : stop - segment_.start;
  step_start_ = last_.time;
  if (!bdf_->step(stop, context))
    throw failure("Newton's method fails, however short the step,");
  static_cast<Instant&>(last_) = bdf_->now();
  widen_ranges(context);
  last_.newton_iterations = iterations_before_segment_ + bdf_->newton_iterations();
  const bool has_vanished = last_.time < stop && last_.time > step_start_ && last_.time < step_start_ * (1 + 1e-13);
  if (has_vanished || !(last_.state.cwiseAbs().maxCoeff() <= overflowing_value))
    throw failure("the steps shrink to nothing");
  constexpr long steps_between_milestones = 5000;
  if (const double time = segment_.start + last_.time;
      ++last_.steps % steps_between_milestones == 0 &&
      time - std::exchange(milestone_, time) < 1e-3 * stepping_.end_time)
    throw failure("millions of steps would be needed to reach EndTime,");
  tally_before_step_ = last_.tally;
  last_.tally += tally(step_start_, last_.time, context);
}

Frame TimeIntegrator::advance(double time, Context& context)
{
  if (segment_.start == segment_.end)
    begin_segment(context);
  for (double shown = -1;;) {
    const double length = segment_.end - segment_.start;
    if (last_.time >= std::min(time - segment_.start, length)) {
      if (time <= segment_.end + segment_.margin || segment_.end == stepping_.end_time)
        break;
      begin_segment(context);
    } else {
      // The system reports the progress of each assembly, so a stage is a hundredth of the time.
      if (const double percent = std::floor(100 * (segment_.start + last_.time) / stepping_.end_time);
          percent != std::exchange(shown, percent))
        context.stage("Stepping in time", percent / 100, percent / 100);
      take_step(context);
    }
  }
  reached_ = time;
  Frame frame = last_;
  if (const double within = time - segment_.start; bdf_ && within < last_.time) {
    static_cast<Instant&>(frame) = bdf_->at(within);
    frame.tally = tally_before_step_ + tally(step_start_, within, context);
  }
  frame.time = time;
  return frame;
}

} // namespace subdiv
