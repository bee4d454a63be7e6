#include "equations/heat_flow.h"

#include "equations/heat_stepper.h"
#include "equations/mass.h"
#include "equations/spaces.h"
#include "surface/where.h"

namespace subdiv {
namespace {

void require_fixed_wheres(const ControlMesh& mesh, const Problem& problem)
{
  const Scope scope = scope_of(mesh);
  const auto require = [&](ConditionKind kind, const auto& rows) {
    for (Index row = 0; row < size_of(rows); ++row)
      if (parse(rows[row].where, row_label(kind, row), scope).uses(variable::t))
        throw InputError(text(row_label(kind, row), ", \"", rows[row].where,
                              "\", uses t, but a where picks once for all times. Put t in the row's value instead."));
  };
  require(ConditionKind::dirichlet, problem.dirichlet_boundaries);
  require(ConditionKind::region, problem.dirichlet_regions);
  require(ConditionKind::neumann, problem.neumann_boundaries);
  require(ConditionKind::robin, problem.robin_boundaries);
}

} // namespace

HeatFlow::HeatFlow(const ControlMesh& mesh, const Problem& problem, const std::string& initial_value,
                   const Timeline& timeline, Discretisation discretisation, Context& context)
    : timeline_(timeline)
{
  if (!Timeline{timeline.end_time, 1}.is_valid())
    throw InputError(text("EndTime = ", timeline.end_time, " is out of range. Use a positive number, such as 1."));
  if (!timeline.is_valid())
    throw InputError(text("Steps = ", timeline.steps, " is out of range. Use 1 to ", most_steps, "."));
  discretisation = for_mass_matrix(discretisation, context);
  context.stage("Refining", 0, 0.05);
  require_fixed_wheres(mesh, problem);
  Solution start;
  start.model = std::make_shared<const Model>(mesh, problem, context);
  const Model& model = *start.model;
  const Requirement initial = model.manufactured ? *model.exact : model.coefficient(initial_value, "Initial value");
  start.space =
      spline_space(model, hierarchy_for(model, discretisation, context), discretisation.boundary_basis, context);
  start.levels = discretisation.levels;
  start.dofs = start.space->dof_count();
  start.elements = start.space->element_count();

  context.stage("Assembling", 0.05, 0.2);
  stepper_ = std::make_unique<HeatStepper>(model, *start.space, discretisation, timeline, context);
  stepper_->start(initial, start, context);
  constexpr double most_states = 32, most_bytes = 256e6;
  stride_ = static_cast<int>(std::ceil(timeline.steps / std::clamp(most_bytes / 8 / start.dofs, 1.0, most_states)));
  states_[0] = std::move(start);
}

HeatFlow::~HeatFlow() = default;

int HeatFlow::solver_setups() const
{
  return stepper_->solver_setups();
}

const Solution& HeatFlow::state(int step, Context& context)
{
  const int first = std::prev(states_.upper_bound(step))->first;
  for (int from = first; from < step; ++from) {
    const double share = 0.5 / (step - first);
    context.stage("Stepping in time", 0.2 + share * (from - first), 0.2 + share * (from + 1 - first));
    Solution next = states_.at(from);
    stepper_->advance(from, next, context);
    for (auto kept = states_.begin(); kept != states_.end();)
      kept = kept->first % stride_ == 0 || kept->first == from ? std::next(kept) : states_.erase(kept);
    states_[from + 1] = std::move(next);
  }
  return states_.at(step);
}

Solution HeatFlow::at(double time, Context& context)
{
  const double place = time > 0 ? std::min(time / timeline_.end_time, 1.0) * timeline_.steps : 0;
  if (std::abs(place - std::round(place)) < 1e-9)
    return state(static_cast<int>(std::round(place)), context);
  const auto step = static_cast<int>(place);
  const Solution before = state(step, context);
  Solution between = state(step + 1, context);
  const double back = step + 1 - place;
  between.coefficients += back * (before.coefficients - between.coefficients);
  for (std::size_t row = 0; row < between.flux.size(); ++row)
    between.flux[row] += back * (before.flux[row] - between.flux[row]);
  between.time = time;
  return between;
}

Integrals HeatFlow::integrals(const Solution& solution, Context& context) const
{
  Integrals integrals = integrate(solution, context);
  integrals.area = stepper_->areas().sum();
  integrals.integral = stepper_->areas().dot(solution.coefficients);
  return integrals;
}

} // namespace subdiv
