#pragma once

#include "equations/diffusion_system.h"
#include "equations/timeline.h"

#include <list>

namespace subdiv {

/// Solves the implicit stages of a heat flow. It keeps matrices, loads and solvers for as long as they serve.
class HeatStages
{
public:
  /// `form` has the inertia capacity * parameter(0), and `storage` is the matrix of the capacity.
  /// Keeps references to `model` and `space`.
  HeatStages(const Model& model, const Space& space, DiffusionForm form, const Form& storage,
             const Requirement& capacity, const Discretisation& discretisation, const Timeline& timeline,
             Context& context);

  const DiffusionSystem& system() const { return system_; }
  /// The integral of the capacity times each function.
  const Vector& capacities() const { return capacities_; }
  int solver_setups() const { return solver_setups_; }

  /// The function that holds the heat of `initial`, and is nearest to it.
  Vector projection(const Requirement& initial, Context& context) const;
  /// Solves capacity (u - base) / length - div(k grad u) + c u = f at `time`, and adds to the figures of `solution`.
  void solve(double time, double length, const Vector& base, bool with_balance, Solution& solution, Context& context);

private:
  struct Stage
  {
    double length;
    Equations equations = {};
    /// Null until it is needed, and after a failure to set it up.
    std::unique_ptr<ConstrainedSolver> solver = nullptr;
  };

  void assemble_storage(double time, Context& context);
  /// Puts the stage of this length first, with its equations at `time`.
  void prepare(double time, double length, Context& context);

  const Model& model_;
  const Space& space_;
  Discretisation discretisation_;
  Timeline timeline_;
  DiffusionSystem system_;
  Assembler storage_;
  bool storage_varies_, matrix_varies_, loads_vary_;
  Operator mass_;
  Vector capacities_;
  Requirement capacity_;
  double least_capacity_ = 0;
  /// The latest first.
  std::list<Stage> stages_;
  int solver_setups_ = 0;
};

} // namespace subdiv
