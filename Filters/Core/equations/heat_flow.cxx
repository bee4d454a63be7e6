#include "equations/heat_flow.h"

#include "algebra/runge_kutta.h"
#include "equations/heat_stages.h"
#include "equations/resolution.h"
#include "equations/spaces.h"

namespace subdiv {

HeatFlow::HeatFlow(const ControlMesh& mesh, const Problem& problem, const std::string& initial_value,
                   const Timeline& timeline, Discretisation discretisation, Context& context)
    : timeline_(timeline)
{
  check(timeline);
  discretisation_ = for_mass_matrix(discretisation, context);
  context.stage("Refining", 0, 0.05);
  require_fixed_wheres(mesh, problem);
  const auto model = std::make_shared<Model>(mesh, problem, context);
  const Requirement initial = model->manufactured ? *model->exact : model->coefficient(initial_value, "Initial value");
  capacity_ = model->coefficient(problem.capacity, "Capacity", Requirement::Sign::positive);
  std::vector<Expression> formulas = model->matrix_formulas(), loads = model->load_formulas();
  formulas.insert(formulas.end(), loads.begin(), loads.end());
  formulas.push_back(capacity_.value);
  switches_ = TimeSwitches(mesh, formulas, timeline);
  if (model->diffusivity.value.uses(variable::t))
    model->find_jumps(TimeSwitches(mesh, {model->diffusivity.value}, timeline).middles(16), context);
  const auto space =
      spline_space(*model, hierarchy_for(*model, discretisation_, context), discretisation.boundary_basis, context);

  // A stage of length 1 / rate solves: capacity rate (u - base) v + the weak form of diffusion = 0.
  context.stage("Assembling", 0.05, 0.2);
  const Expression u = trial(), v = test(), &capacity = capacity_.value, rate = parameter(0);
  const Form storage = over(faces, capacity * u * v);
  DiffusionForm form = diffusion_form(*model, *space, discretisation_, capacity * rate, context);
  if (model->manufactured) {
    const Requirement change{model->exact->value.derivative(variable::t), "The time derivative of Exact solution"};
    form.body = form.body + over(faces, -capacity * change.value * v, {change});
  }
  stages_ = std::make_unique<HeatStages>(*model, *space, std::move(form), storage, capacity_, discretisation_, timeline,
                                         context);

  // The flux at time 0 may be infinite, so the balance is that of the first stage.
  Solution start = stages_->system().blank_solution(model, space);
  Vector projection = stages_->projection(initial, context);
  const double first_stage = stage_share * switches_.substeps(0).front().length;
  stages_->solve(first_stage, first_stage, projection, true, start, context);
  start.coefficients = std::move(projection);
  states_ = Checkpoints(std::move(start), timeline.steps, 8.0 * space->dof_count());
}

HeatFlow::~HeatFlow() = default;

int HeatFlow::solver_setups() const
{
  return stages_->solver_setups();
}

void HeatFlow::advance(int step, Solution& solution, Context& context)
{
  solution.iterations = 0;
  solution.residual = solution.assembly_seconds = solution.solve_seconds = 0;
  solution.time = timeline_.time(step + 1);
  const std::vector<Substep> parts = switches_.substeps(step);
  for (const Substep& part : parts)
    runge_kutta_step(solution.coefficients, part.from == 0, [&](double share, const Vector& base) {
      stages_->solve(share == 1 ? part.last : part.from + share * part.length, stage_share * part.length, base,
                     share == 1 && &part == &parts.back(), solution, context);
    });
}

Solution HeatFlow::at(double time, Context& context)
{
  const auto state = [&](int step) {
    return states_.at(step, [&](int from, Solution& solution, double done, double share) {
      context.stage("Stepping in time", 0.2 + done / 2, 0.2 + (done + share) / 2);
      advance(from, solution, context);
    });
  };
  const double place = time > 0 ? std::min(time / timeline_.end_time, 1.0) * timeline_.steps : 0;
  if (std::abs(place - std::round(place)) < 1e-9)
    return state(static_cast<int>(std::round(place)));
  const auto step = static_cast<int>(place);
  const Solution before = state(step);
  Solution between = state(step + 1);
  const auto blend = [back = step + 1 - place](auto& value, const auto& earlier) { value += back * (earlier - value); };
  blend(between.coefficients, before.coefficients);
  blend(between.source, before.source);
  blend(between.absorbed, before.absorbed);
  for (const auto rows : {&Solution::flux, &Solution::inflow})
    for (std::size_t row = 0; row < (between.*rows).size(); ++row)
      blend((between.*rows)[row], (before.*rows)[row]);
  between.time = time;
  return between;
}

Integrals HeatFlow::integrals(const Solution& solution, Context& context) const
{
  Integrals integrals = integrate(solution, context);
  if (const std::optional<double> capacity = capacity_.value.constant()) {
    integrals.area = stages_->capacities().sum() / *capacity;
    integrals.integral = stages_->capacities().dot(solution.coefficients) / *capacity;
  }
  // Fixed values hold only at the ends of steps, and there the state is the one before any switch.
  if (const auto step = static_cast<int>(std::ceil(solution.time / timeline_.time(1) - 1e-9)); step > 0) {
    const Solution* kept = states_.find(step);
    Solution state = kept ? *kept : solution;
    state.time = switches_.substeps(step - 1).back().last;
    check_resolution(state, discretisation_, capacity_.value / switches_.age_at(state.time), context);
  }
  return integrals;
}

} // namespace subdiv
