#include "equations/heat_stepper.h"

#include "base/stopwatch.h"
#include "equations/fluxes.h"
#include "equations/mass.h"
#include "space/sparsity.h"

#include <numeric>

namespace subdiv {
namespace {

/// A Runge-Kutta tableau below its diagonal. The last stage is the result.
using Tableau = std::vector<std::vector<double>>;

/// Three stages of second order are L-stable, and multiply every mode by a positive number, only if their diagonal
/// is between 0.1804 and 0.1835. The weights are positive too, so a source may be switched at any time.
constexpr double diagonal = 2.0 / 11;
const Tableau usual_step{{}, {4.0 / 11}, {31.0 / 88, 41.0 / 88}};
/// Backward Euler, five and a half times. It smooths rough initial values, and once only costs no order.
const Tableau first_step{{},
                         {diagonal},
                         {diagonal, diagonal},
                         {diagonal, diagonal, diagonal},
                         {diagonal, diagonal, diagonal, diagonal},
                         {diagonal, diagonal, diagonal, diagonal, diagonal / 2}};

/// Up to here a factor is soon repaid by the many solves.
constexpr Index most_direct_dofs = 150000;

double trace_of(const RunMatrix& matrix)
{
  double trace = 0;
  for (Index row = 0; row < matrix.size(); ++row)
    trace += std::abs(matrix.diagonal(row));
  return trace;
}

} // namespace

HeatStepper::HeatStepper(const Model& model, const Space& space, const Discretisation& discretisation,
                         const Timeline& timeline, Context& context)
    : model_(model), space_(space), discretisation_(discretisation), timeline_(timeline),
      stage_length_(diagonal * timeline.time(1)), pattern_(sparsity_of(space, context))
{
  const auto varies = [](const Requirement& coefficient) { return coefficient.value.uses(variable::t); };
  matrix_varies_ = varies(model.diffusivity) || varies(model.reaction);
  loads_vary_ = varies(model.source) || (model.manufactured && varies(*model.exact));
  for (const Model::Natural& row : model.natural) {
    matrix_varies_ |= varies(row.transfer);
    loads_vary_ |= varies(row.inflow) || varies(row.ambient);
  }
  for (const Model::Dirichlet& row : model.dirichlet)
    loads_vary_ |= varies(row.value);
  if (discretisation.solver == Solver::automatic && !matrix_varies_ && space.dof_count() <= most_direct_dofs)
    discretisation_.solver = Solver::direct;

  const Integration integration{quadrature_of(discretisation)};
  mass_ = std::move(assemble(space, over(faces, trial() * test()), integration, context, pattern_).scalar());
  // Areas that were integrated apart would differ from these by rounding, which each step would add to the heat.
  multiply(mass_.interior, Vector::Ones(space.dof_count()), areas_, context);
}

void HeatStepper::start(const Requirement& initial, Solution& solution, Context& context)
{
  const Integration integration{quadrature_of(discretisation_), {initial}};
  const Vector load = assemble(space_, over(faces, -initial.value * test()), integration, context).loads[0];
  const Solver choice = space_.dof_count() <= most_direct_dofs ? Solver::direct : Solver::automatic;
  Vector projection;
  LinearSolver(mass_, {MatrixKind::definite, choice, levels_of(space_)}, context).solve(load, projection, context);
  projection.array() += (load.sum() - areas_.dot(projection)) / areas_.sum();
  solve_stage(stage_length_, projection, true, solution, context);
  solution.coefficients = std::move(projection);
  solution.nonzeros = pattern_->nonzeros();
}

void HeatStepper::advance(int step, Solution& solution, Context& context)
{
  solution.iterations = 0;
  solution.residual = solution.assembly_seconds = solution.solve_seconds = 0;
  solution.time = timeline_.time(step + 1);
  const Vector start = solution.coefficients;
  const Tableau& tableau = step == 0 ? first_step : usual_step;
  std::vector<Vector> slopes;
  for (const std::vector<double>& row : tableau) {
    Vector base = start;
    for (std::size_t stage = 0; stage < row.size(); ++stage)
      base += row[stage] * slopes[stage];
    const bool is_last = &row == &tableau.back();
    const double time =
        is_last ? solution.time : timeline_.time(step + std::accumulate(row.begin(), row.end(), diagonal));
    solve_stage(time, base, is_last, solution, context);
    slopes.emplace_back((solution.coefficients - base) / diagonal);
  }
}

void HeatStepper::solve_stage(double time, const Vector& base, bool with_flux, Solution& solution, Context& context)
{
  Stopwatch watch;
  try {
    if (!solver_ || matrix_varies_ || loads_vary_)
      assemble_at(time, context);
  } catch (const InputError& error) {
    if (!matrix_varies_ && !loads_vary_)
      throw;
    throw InputError(text("At t = ", time, ": ", error.what()));
  }
  solution.assembly_seconds += watch.lap();

  Vector load = equations_.load, &u = solution.coefficients;
  // A state that has decayed further would underflow in the solver's norms.
  if (base.cwiseAbs().maxCoeff() > 1e-100) {
    Vector stored;
    multiply(mass_.interior, base, stored, context);
    load += stored / stage_length_;
  }
  u.resize(0);
  const Convergence convergence = solver_->solve(load, equations_.constraints, u, context);
  if (with_flux)
    solution.flux =
        fluxes_of(model_, space_, *solver_, load, u, {quadrature_of(discretisation_), {}, nullptr, time}, context);
  if (!(u.cwiseAbs().maxCoeff() < 1e140))
    throw SolverError(text("The solution overflows at t = ", time, ". Lower EndTime, or scale the data down."));
  solution.iterations += convergence.iterations;
  solution.residual = std::max(solution.residual, convergence.residual);
  solution.solve_seconds += watch.lap();
}

void HeatStepper::assemble_at(double time, Context& context)
{
  if (matrix_varies_)
    solver_.reset();
  equations_ = assemble_equations(model_, space_, solver_ ? nullptr : pattern_, discretisation_, time, context);
  if (const double growth = -equations_.reaction.least; growth * timeline_.time(1) > 1)
    throw InputError(text("Reaction reaches ", -growth,
                          ", so u may grow faster than the steps can follow. Raise Steps to ",
                          std::ceil(growth * timeline_.end_time), " or more, or lower EndTime."));
  if (equations_.absorption.size() > 0)
    equations_.absorption += areas_ / stage_length_;
  // In a short step the mass outweighs the stiffness, and the penalty has to outweigh both.
  if (!solver_)
    penalty_scale_ = 1 + trace_of(mass_.interior) / stage_length_ / trace_of(equations_.matrix.interior);
  for (Constraint& constraint : equations_.constraints) {
    Entries scaled;
    scaled.add(constraint.matrix, penalty_scale_);
    constraint = {std::move(scaled), penalty_scale_ * constraint.load};
  }
  if (model_.manufactured) {
    const Requirement rate{model_.exact->value.derivative(variable::t), "The time derivative of Exact solution"};
    const Integration integration{quadrature_of(discretisation_), {rate}, nullptr, time};
    equations_.load += assemble(space_, over(faces, -rate.value * test()), integration, context).loads[0];
  }
  if (!solver_)
    set_up_solver(std::move(equations_.matrix), context);
}

void HeatStepper::set_up_solver(Operator matrix, Context& context)
{
  add(matrix.interior, 1 / stage_length_, mass_.interior);
  // The balance of heat gives the mean of each free part to rounding, whatever the step and the solver's tolerance.
  NullSpace constants = free_constants(model_, space_);
  constants.weights = equations_.absorption;
  constants.nearly_null.assign(constants.parts, 1);
  solver_.emplace(std::move(matrix), equations_.constraints, std::move(constants), space_, discretisation_, true,
                  context);
  ++solver_setups_;
}

} // namespace subdiv
