#pragma once

#include "base/checkpoints.h"
#include "equations/problem.h"
#include "equations/solution.h"
#include "equations/timeline.h"
#include "forms/form.h"

namespace subdiv {

class HeatStages;

/// capacity du/dt - div(k grad u) + c u = f, solved as far as it is asked for.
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
  /// Warns if the elements cannot follow this state.
  Integrals integrals(const Solution& solution, Context& context) const;

  Index kept_states() const { return states_.size(); }
  /// How many times a linear solver has been set up for the steps.
  int solver_setups() const;

private:
  void advance(int step, Solution& solution, Context& context);

  Timeline timeline_;
  Discretisation discretisation_;
  Requirement capacity_;
  TimeSwitches switches_;
  std::unique_ptr<HeatStages> stages_;
  Checkpoints<Solution> states_;
};

} // namespace subdiv
