#include "equations/heat_stages.h"

#include "algebra/runge_kutta.h"
#include "base/stopwatch.h"
#include "equations/floating_parts.h"

namespace subdiv {
namespace {

/// Up to here a factor is soon repaid by the many solves.
constexpr Index most_direct_dofs = 20000;
/// A pulse cuts steps into a few lengths. Those of larger problems do not each get a solver to keep.
constexpr double most_kept_dofs = 400000;

bool any_varies(const std::vector<Expression>& formulas)
{
  return std::any_of(formulas.begin(), formulas.end(),
                     [](const Expression& formula) { return formula.uses(variable::t); });
}

} // namespace

HeatStages::HeatStages(const Model& model, const Space& space, DiffusionForm form, const Form& storage,
                       const Requirement& capacity, const Discretisation& discretisation, const Timeline& timeline,
                       Context& context)
    : model_(model), space_(space), discretisation_(discretisation), timeline_(timeline),
      system_(model, space, std::move(form), discretisation, context),
      storage_(space, storage, quadrature_of(discretisation), {capacity}, 1, system_.pattern()),
      storage_varies_(any_varies({capacity.value})),
      matrix_varies_(storage_varies_ || any_varies(model.matrix_formulas())),
      loads_vary_(any_varies(model.load_formulas())), capacity_(capacity)
{
  assemble_storage(0, context);
}

void HeatStages::assemble_storage(double time, Context& context)
{
  Assembled storage = storage_.system({nullptr, time}, context);
  mass_ = std::move(storage.scalar());
  least_capacity_ = storage.ranges[0].least;
  // If they were integrated apart they would differ by rounding, which each step would add to the heat.
  multiply(mass_.interior, Vector::Ones(space_.dof_count()), capacities_, context);
}

Vector HeatStages::projection(const Requirement& initial, Context& context) const
{
  const Form heat = over(faces, -capacity_.value * initial.value * test(), {initial});
  const Vector load = assemble(space_, heat, {quadrature_of(discretisation_)}, context).loads[0];
  const Solver choice = space_.dof_count() <= most_direct_dofs ? Solver::direct : Solver::automatic;
  Vector nearest;
  LinearSolver(mass_, {MatrixKind::definite, choice, levels_of(space_)}, context).solve(load, nearest, context);
  return nearest.array() + (load.sum() - capacities_.dot(nearest)) / capacities_.sum();
}

void HeatStages::prepare(double time, double length, Context& context)
{
  const auto kept =
      std::find_if(stages_.begin(), stages_.end(), [&](const Stage& stage) { return stage.length == length; });
  if (kept != stages_.end() && !matrix_varies_) {
    stages_.splice(stages_.begin(), stages_, kept);
  } else {
    while (!stages_.empty() &&
           (matrix_varies_ || size_of(stages_) >= std::clamp(most_kept_dofs / space_.dof_count(), 2.0, 16.0)))
      stages_.pop_back();
    stages_.push_front({length});
  }
  Stage& stage = stages_.front();
  if (stage.solver && !loads_vary_)
    return;
  if (storage_varies_)
    assemble_storage(time, context);
  stage.equations = system_.assemble({nullptr, time, {1 / length}}, !stage.solver, context);
  if (const double growth = -stage.equations.least_reaction / least_capacity_; growth * timeline_.time(1) > 1)
    throw InputError(text("Reaction reaches ", stage.equations.least_reaction,
                          ", so u may grow faster than the steps can follow. Raise Steps to ",
                          std::ceil(growth * timeline_.end_time), " or more, or lower EndTime."));
  if (stage.solver)
    return;

  // The balance of heat gives the mean of each free part to rounding, whatever the step and the solver's tolerance.
  NullSpace constants = free_constants(model_, space_);
  if (constants.parts > 0)
    constants.weights = stage.equations.leakage() + capacities_ / length;
  constants.nearly_null.assign(constants.parts, 1);
  const bool serves_long = !matrix_varies_ && length == stage_share * timeline_.time(1);
  const bool factorises =
      discretisation_.solver == Solver::automatic && serves_long && space_.dof_count() <= most_direct_dofs;
  stage.solver = system_.solver_for(stage.equations, std::move(constants), true,
                                    factorises ? Solver::direct : discretisation_.solver, context);
  ++solver_setups_;
}

void HeatStages::solve(double time, double length, const Vector& base, bool with_balance, Solution& solution,
                       Context& context)
{
  Stopwatch watch;
  try {
    prepare(time, length, context);
  } catch (const InputError& error) {
    if (!matrix_varies_ && !loads_vary_)
      throw;
    throw InputError(text("At t = ", time, ": ", error.what()));
  }
  auto& [stage_length, equations, solver] = stages_.front();
  solution.assembly_seconds += watch.lap();

  Vector load = equations.load, &u = solution.coefficients;
  // A state that has decayed further would underflow in the solver's norms.
  if (base.cwiseAbs().maxCoeff() > 1e-100) {
    Vector stored;
    multiply(mass_.interior, base, stored, context);
    load += stored / length;
  }
  u.resize(0);
  const Convergence convergence = solver->solve(load, equations.constraint, u, context);
  if (with_balance)
    system_.report_balance(equations, *solver, load, solution, context);
  if (!(u.cwiseAbs().maxCoeff() < 1e140))
    throw SolverError(text("The solution overflows at t = ", time, ". Lower EndTime, or scale the data down."));
  solution.iterations += convergence.iterations;
  solution.residual = std::max(solution.residual, convergence.residual);
  solution.solve_seconds += watch.lap();
}

} // namespace subdiv
