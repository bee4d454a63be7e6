#include "equations/heat/heat_transfer.h"

#include "equations/discretisation.h"
#include "equations/heat/cooling.h"
#include "expression/evaluate_at.h"
#include "expression/node.h"
#include "forms/edge_checks.h"
#include "forms/evolution/evolution.h"
#include "forms/extremes.h"
#include "forms/fluxes.h"
#include "forms/jumps.h"
#include "forms/nitsche.h"
#include "forms/projection.h"
#include "forms/symbol.h"
#include "space/grid_levels.h"
#include "space/result_display.h"

#include <numeric>

namespace subdiv {
namespace {

/// Unlike T^4 it rises everywhere, so Newton's method finds no root below 0 K.
Expression fourth_power(const Expression& temperature)
{
  return temperature * temperature * temperature * apply(Operation::abs, temperature);
}

/// In W/m^2 into the wall: each heater, each row of convection, and each of radiation.
std::vector<Expression> gains_of(const Wall& wall)
{
  const Expression T = trial();
  std::vector<Expression> gains;
  for (const Wall::Heater& heater : wall.heaters)
    gains.push_back(select(heater.patch, heater.watts * parameter(size_of(gains)), 0));
  for (const auto& [h, ambient] : wall.convection)
    gains.push_back(h * (ambient - T));
  for (const auto& [emissivity, ambient] : wall.radiation)
    gains.push_back(stefan_boltzmann * emissivity * (fourth_power(ambient) - fourth_power(T)));
  return gains;
}

} // namespace

double HeatSolution::net_power() const
{
  double sum = 0;
  for (const auto* powers : {&heater_power, &convection_power, &radiation_power, &fixed_power})
    sum = std::accumulate(powers->begin(), powers->end(), sum);
  return sum;
}

struct HeatTransfer::Run
{
  Run(const ControlMesh& input, const HeatProblem& problem, const Schedule& schedule, const Discretisation& options,
      Context& context);

  Form weak_form(const Expression& loss) const;
  void hold_fixed_values(const Schedule& schedule, const Discretisation& options);
  Formulation formulation(Form form);
  std::vector<double> fixed_inflows(const Frame& frame, const Integration& solved, Context& context);
  void check_trust(const Frame& frame, const Integration& solved, Context& context) const;

  const ControlMesh& mesh;
  int levels;
  Wall wall;
  WallSpaces spaces;
  /// In W/K and J/(m^2 K).
  Expression conductance = wall.conductivity * wall.thickness, capacity = wall.heat_capacity * wall.thickness;
  std::vector<Expression> gains = gains_of(wall);
  /// Their coefficients are those at the fixed temperature.
  std::vector<HeldValue> held;
  Matrix initial;
  /// Its residual is the force of the penalties: in time, with the other sign.
  std::optional<FormSystem> reactions;
  std::optional<Evolution> evolution;
};

// Each gain is an integral of its own, so that those which are linear in T are assembled only once.
Form HeatTransfer::Run::weak_form(const Expression& loss) const
{
  const Expression T = trial(), v = test();
  Form form = over(faces, capacity * rate_of() * v) + over(faces, conductance * dot(grad(T), grad(v)) + loss * v) +
              joint(*spaces.free, conductance);
  for (const Expression& gain : gains)
    form = form + over(faces, -gain * v);
  for (const HeldValue& row : held)
    form = form + row.nitsche;
  return form;
}

// A stiff penalty would make the temperature jump at time 0, by heat that no power accounts for. So in time, Nitsche's
// terms hold every edge. Their mass closes the gap well within a frame.
void HeatTransfer::Run::hold_fixed_values(const Schedule& schedule, const Discretisation& options)
{
  const bool in_time = schedule.end_time > 0;
  const Penalty penalty{options.penalty_factor, false, in_time};
  const Expression mass = in_time ? 100 / schedule.end_time * capacity : 0;
  for (const FixedValue& row : wall.fixed) {
    // On the border of a fixed face, the value reads that face's cell arrays.
    const Expression value =
        row.value.value.constant() ? row.value.value : HeldValue(*spaces.free, spaces.parts, row, 1, 0, {}).value.value;
    held.emplace_back(*spaces.free, spaces.parts, row, at_temperature(conductance, value), at_temperature(mass, value),
                      penalty);
  }
}

Formulation HeatTransfer::Run::formulation(Form form)
{
  Formulation whole{{"Temperature"}, std::move(form), wall.requirements, spaces.quadrature, initial, wall.face_values};
  whole.parameters = [this](double time, Context& context) { return spaces.heater_densities(time, context); };
  // With a capacity that stays as it is, the energy follows from the temperature alone.
  if (capacity.uses(trial().variables()[0]) || capacity.uses(variable::t))
    whole.tallied = capacity * rate_of();
  return whole;
}

HeatTransfer::Run::Run(const ControlMesh& input, const HeatProblem& problem, const Schedule& schedule,
                       const Discretisation& options, Context& context)
    : mesh(input), levels(options.levels), wall(mesh, problem, context), spaces(mesh, wall, options, context)
{
  context.stage("Assembling", 0.1, 0.3);
  const Space& space = *spaces.free;
  const Requirement& start = wall.initial_temperature;
  const double uniform = start.value.constant().value_or(NAN);
  initial = std::isfinite(uniform) ? Matrix(Matrix::Constant(space.dof_count(), 1, uniform))
                                   : project(space, {start.value}, {spaces.quadrature, {start}}, context);
  hold_fixed_values(schedule, options);
  const Expression loss = schedule.end_time > 0 ? 0 : settle_insulated_parts(wall, spaces, context);
  const Form form = weak_form(loss);
  Form penalties;
  for (const HeldValue& row : held)
    penalties = penalties + row.penalty;
  // A stiff penalty's own force would be lost in rounding, and is what the other terms leave.
  reactions.emplace(space, formulation(schedule.end_time > 0 ? penalties : form));
  evolution.emplace(space, formulation(form + penalties), schedule, initial.col(0), context);
}

std::vector<double> HeatTransfer::Run::fixed_inflows(const Frame& frame, const Integration& solved, Context& context)
{
  const Space& space = *spaces.free;
  if (held.empty())
    return {};
  Vector forces = (evolution->is_steady() ? 1 : -1) * reactions->residual(frame, context);
  return fluxes_of(space, held, std::move(forces), solved, *levels_of(space), context);
}

void HeatTransfer::Run::check_trust(const Frame& frame, const Integration& solved, Context& context) const
{
  if (!evolution->is_steady() && frame.time == 0)
    return;
  const Space& space = *spaces.free;
  const auto grid = levels_of(space);
  const Expression k = at_temperature(conductance, given());
  if (!spaces.jumps_through_faces)
    check_steepness(space, k, solved.bindings, *grid, context);
  if (held.empty())
    return;
  Expression mass = evolution->is_steady() ? 0 : capacity / frame.time;
  for (Index row = size_of(wall.heaters); row < size_of(gains); ++row)
    mass = mass - gains[row].derivative(trial().variables()[0]);
  const EdgeChecks edges(space, held, solved, *grid, context);
  edges.check_values();
  edges.check_layers(k, at_temperature(mass, given()));
}

HeatTransfer::HeatTransfer(const ControlMesh& mesh, const HeatProblem& problem, const Schedule& schedule,
                           const Discretisation& discretisation, Context& context)
{
  const Discretisation options = for_evolution(mesh, schedule, discretisation, context);
  context.stage("Refining", 0, 0.1);
  run_ = std::make_unique<Run>(mesh, problem, schedule, options, context);
}

HeatTransfer::~HeatTransfer() = default;

HeatSolution HeatTransfer::at(double time, Context& context)
{
  Run& run = *run_;
  const Wall& wall = run.wall;
  const Frame frame = run.evolution->at(time, context);
  HeatSolution solution;
  solution.temperature = {unstacked(run.spaces.free, frame.state), {{"Temperature"}}, run.levels, frame.time};
  const Field& field = solution.temperature.field;
  for (const FixedValue& row : wall.fixed)
    solution.temperature.regions.push_back({{}, {row.value.value}, row.value.label});
  for (Index face = 0; face < size_of(wall.fixed_row_of_face); ++face)
    if (const Index row = wall.fixed_row_of_face[face]; row != no_index)
      solution.temperature.regions[row].faces.push_back(face);
  solution.max_temperature = largest_value(field, context);
  solution.effort = {field.coefficients.size(), frame.newton_iterations, frame.steps, run.evolution->newton_steps()};

  // The gains, the area, and the energy above that of the initial temperature, which is given().
  const Index count = size_of(run.gains);
  std::vector<Expression> integrands = run.gains;
  integrands.emplace_back(1);
  const Matrix on_fixed = run.spaces.on_fixed_faces(
      integrands, frame.time, run.spaces.heater_densities(frame.time, context), context, &solution.max_temperature);
  integrands.push_back(run.capacity * (trial() - given()));
  FormSystem& system = run.evolution->system();
  const ElementIntegrals on_free = system.integrate(integrands, frame, context, faces, {{trial(), "The temperature"}});
  Vector sums = on_free.values.colwise().sum();
  sums.head(count + 1) += on_fixed.colwise().sum();
  const double *heaters = sums.data(), *convection = heaters + wall.heaters.size();
  solution.heater_power.assign(heaters, convection);
  solution.convection_power.assign(convection, convection + wall.convection.size());
  solution.radiation_power.assign(convection + wall.convection.size(), heaters + count);
  solution.area = sums[count];
  if (!run.evolution->is_steady())
    solution.stored_energy = system.formulation().tallied.constant() ? sums[count + 1] : frame.tally;

  const Integration solved{run.spaces.quadrature, {}, {&field.coefficients, frame.time, {}, &wall.face_values}};
  solution.fixed_power = run.fixed_inflows(frame, solved, context);
  for (Index row = 0; row < on_fixed.rows(); ++row)
    solution.fixed_power[row] -= on_fixed.row(row).head(count).sum();
  run.check_trust(frame, solved, context);
  if (on_free.ranges[0].least < -0.01 * std::abs(on_free.ranges[0].most))
    context.warn(
        "The temperature falls below absolute zero. Give temperatures in kelvin, and check the heaters' signs.");
  return solution;
}

Tessellation HeatTransfer::display(const HeatSolution& solution, int level, Context& context) const
{
  context.stage("Evaluating the limit surface", 0.85, 1);
  const Wall& wall = run_->wall;
  Tessellated shown = tessellate_result(run_->mesh, solution.temperature, level, context);
  // Where the conductivity jumps, it must come from the side that gave the gradient: the first that is not fixed.
  const Tessellation& surface = shown.surface;
  std::vector<Index> face_of_point(surface.points.rows(), no_index);
  for (Index polygon = 0; polygon < surface.faces.size(); ++polygon)
    for (const Index point : surface.faces[polygon])
      if (Index& face = face_of_point[point]; face == no_index || wall.fixed_row_of_face[face] != no_index)
        face = surface.control_face[polygon];
  const Vector conductivity = evaluate_at(wall.conductivity, size_of(face_of_point), [&](int index, Index point) {
    const Symbol symbol = Symbol::of(index);
    if (symbol.kind == Symbol::Kind::face_value)
      return wall.face_values(face_of_point[point], symbol.number);
    return symbol.kind == Symbol::Kind::trial
               ? shown.function(point, 0)
               : variable_at(shown, solution.temperature, index, point, face_of_point[point]);
  });
  const Matrix flux = -(conductivity.asDiagonal() * shown.gradient);
  add_result({"HeatFlux", flux.array().isFinite().select(flux, 0)}, shown.surface.point_arrays, context);
  add_result({"Temperature", std::move(shown.function)}, shown.surface.point_arrays, context);
  return std::move(shown.surface);
}

} // namespace subdiv
