#pragma once

#include "algebra/stepping/trajectory.h"
#include "forms/evolution/form_system.h"
#include "forms/evolution/schedule.h"

namespace subdiv {

/// The solution of a nonlinear weak form: steady, or in time and computed as far as it is asked for.
/// It is steady if the schedule ends at 0, or if the form has no rate_of().
class Evolution
{
public:
  /// Keeps a reference to `space`. `initial` has the fields one after another; it is a first guess for a field without
  /// a rate, and for the steady state. Throws InputError, LimitError, and SolverError, which names the field at fault.
  Evolution(const Space& space, Formulation formulation, const Schedule& schedule, Vector initial, Context& context);

  /// The solution at `time`, or at the nearer end of the schedule. Throws as the constructor does, and stays usable.
  Frame at(double time, Context& context) { return trajectory_ ? trajectory_->at(time, context) : steady_; }

  bool is_steady() const { return !trajectory_; }
  /// If it is steady: the size of each of Newton's steps, relative to the solution.
  const std::vector<double>& newton_steps() const { return newton_steps_; }
  FormSystem& system() { return system_; }

private:
  void settle(Vector guess, Context& context);

  FormSystem system_;
  std::optional<Trajectory> trajectory_;
  Frame steady_;
  std::vector<double> newton_steps_;
};

} // namespace subdiv
