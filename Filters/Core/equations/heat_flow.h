#pragma once

#include "equations/problem.h"
#include "equations/solution.h"

#include <map>

namespace subdiv {

class HeatStepper;

constexpr int most_steps = 1000000;

/// Equal steps from 0 to `end_time`.
struct Timeline
{
  double end_time = 1;
  int steps = 50;

  bool is_valid() const { return end_time > 1e-100 && end_time < 1e100 && steps >= 1 && steps <= most_steps; }
  double time(double step) const { return step == steps ? end_time : end_time * step / steps; }
};

/// du/dt - div(k grad u) + c u = f, solved as far as it is asked for.
/// It keeps a bounded number of states, and steps on from the nearest; the result does not depend on which.
class HeatFlow
{
public:
  /// Starts from the L2 projection of `initial_value`, or of a manufactured solution.
  /// Throws InputError, LimitError or SolverError.
  HeatFlow(const ControlMesh& mesh, const Problem& problem, const std::string& initial_value, const Timeline& timeline,
           Discretisation discretisation, Context& context);
  ~HeatFlow();

  /// The solution at `time`, or at the nearer end of the timeline. It is linear between steps.
  /// Throws as the constructor does, and stays usable.
  Solution at(double time, Context& context);
  /// As integrate(), with the area and the integral by the quadrature that the scheme conserves.
  Integrals integrals(const Solution& solution, Context& context) const;

  Index kept_states() const { return size_of(states_); }
  /// How many times a linear solver has been set up for the steps.
  int solver_setups() const;

private:
  const Solution& state(int step, Context& context);

  Timeline timeline_;
  std::unique_ptr<HeatStepper> stepper_;
  /// The states of every `stride_`-th step, and the latest two.
  std::map<int, Solution> states_;
  int stride_ = 1;
};

} // namespace subdiv
