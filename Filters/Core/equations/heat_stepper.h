#pragma once

#include "equations/constrained_solver.h"
#include "equations/heat_flow.h"

namespace subdiv {

/// Takes the steps of a heat flow, by an L-stable Runge-Kutta scheme of second order whose stages share one matrix.
class HeatStepper
{
public:
  /// Keeps references to `model` and `space`.
  HeatStepper(const Model& model, const Space& space, const Discretisation& discretisation, const Timeline& timeline,
              Context& context);

  /// Gives `solution` the L2 projection of `initial`. Its flux, which may be infinite, is that of the first stage.
  void start(const Requirement& initial, Solution& solution, Context& context);
  /// Takes `solution` from `step` to the next.
  void advance(int step, Solution& solution, Context& context);

  /// The integral of each function.
  const Vector& areas() const { return areas_; }
  int solver_setups() const { return solver_setups_; }

private:
  /// Solves (u - base) / stage length - div(k grad u) + c u = f at `time`.
  void solve_stage(double time, const Vector& base, bool with_flux, Solution& solution, Context& context);
  void assemble_at(double time, Context& context);
  void set_up_solver(Operator matrix, Context& context);

  const Model& model_;
  const Space& space_;
  Discretisation discretisation_;
  Timeline timeline_;
  double stage_length_;
  bool matrix_varies_ = false, loads_vary_ = false;
  std::shared_ptr<const RunPattern> pattern_;
  Operator mass_;
  Vector areas_;

  Equations equations_;
  double penalty_scale_ = 1;
  /// Empty until it is needed, and after a failure to set it up.
  std::optional<ConstrainedSolver> solver_;
  int solver_setups_ = 0;
};

} // namespace subdiv
