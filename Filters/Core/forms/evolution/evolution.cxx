#include "forms/evolution/evolution.h"

#include "algebra/failures.h"
#include "algebra/newton.h"
#include "forms/evolution/events.h"

namespace subdiv {

void check(const Schedule& schedule)
{
  if (schedule.end_time != 0 && !(schedule.end_time > 1e-100 && schedule.end_time < 1e100))
    throw InputError(
        text("EndTime = ", schedule.end_time, " is out of range. Use a positive number, or 0 for the steady state."));
  if (schedule.end_time != 0 && (schedule.steps < 1 || schedule.steps > most_frames))
    throw InputError(text("Steps = ", schedule.steps, " is out of range. Use 1 to ", most_frames, "."));
  if (!(schedule.tolerance >= 1e-12 && schedule.tolerance <= 0.1))
    throw InputError(text("TimeTolerance = ", schedule.tolerance, " is out of range. Use 1e-12 to 0.1."));
}

Evolution::Evolution(const Space& space, Formulation formulation, const Schedule& schedule, Vector initial,
                     Context& context)
    : system_(space, std::move(formulation), schedule.end_time != 0)
{
  check(schedule);
  const Formulation& problem = system_.formulation();
  const int fields = size_of(problem.names);
  if (initial.size() != Eigen::Index{fields} * space.dof_count())
    throw InputError(text("The initial state has ", initial.size(), " numbers, and needs ", space.dof_count(),
                          " for each of ", counted(fields, "field"), "."));
  Stepping stepping{{}, schedule.end_time, schedule.tolerance};
  for (int field = 0; field < fields; ++field)
    stepping.fields.push_back({problem.names[field], false, field < fields - problem.helpers});
  bool has_rate = false;
  for (const Integral& integral : problem.residual.integrals)
    for (const int index : integral.integrand.variables())
      if (const int field = field_of_rate(index); field >= 0 && field < fields)
        has_rate = stepping.fields[field].has_rate = true;

  if (schedule.end_time == 0 || !has_rate) {
    settle(std::move(initial), context);
    return;
  }
  add_events(problem.residual, space.surface(), stepping);
  if (problem.tallied.constant() != 0.0)
    stepping.tally = [this](const Instant& instant, Context& work) {
      return system_.integrate({system_.formulation().tallied}, instant, work).values.sum();
    };
  trajectory_.emplace(system_, std::move(stepping), std::move(initial), schedule.steps);
}

void Evolution::settle(Vector guess, Context& context)
{
  const std::vector<std::string>& names = system_.formulation().names;
  const Vector still = Vector::Zero(guess.size());
  const NonlinearSystem steady{size_of(names),
                               [&](const Vector& state) {
                                 return system_.residual({0, state, still}, context);
                               },
                               [&](const Vector& state) {
                                 system_.linearise({0, state, still}, 0, context);
                               },
                               [&](const Vector& load) { return system_.solve(load, context); },
                               [&](const Vector& state) { return system_.observed(state, context); }};
  const char* const cure = "There may be no steady state. If there is one, give an initial value that is nearer to it, "
                           "or follow the problem in time.";
  context.stage("Solving", 0.3, 0.85);
  try {
    newton_steps_ = newton(steady, guess);
  } catch (const NewtonFailure& failure) {
    throw SolverError(text("Newton's method finds no steady ", names[failure.field], ": ", failure.what(), ". ", cure));
  } catch (const SingularMatrix&) {
    throw SolverError(text("Newton's method meets a singular tangent: there the equations do not determine ",
                           names.size() == 1 ? names[0] : "all unknowns", ". ", cure));
  }
  steady_ = {{0, std::move(guess), still}};
  steady_.newton_iterations = size_of(newton_steps_);
}

} // namespace subdiv
