// The functions of subdiviga/evolving.py.

#include "records.h"
#include "results.h"
#include "space/result_display.h"
#include "subdiv/equations.h"
#include "subdiv/heat_transfer.h"

namespace subdiv::python {
namespace {

Schedule schedule_of(const Argument& in)
{
  return {in["end_time"].real(), in["steps"].integer(), in["time_tolerance"].real()};
}

Record record_of_effort(const Effort& effort, double area, double time)
{
  return {{"dofs", effort.dofs},
          {"area", area},
          {"time", time},
          {"newton_iterations", std::int64_t{effort.newton_iterations}},
          {"time_steps", std::int64_t{effort.time_steps}}};
}

HeatProblem heat_problem_of(const Argument& in)
{
  HeatProblem problem;
  problem.materials.clear();
  for (const auto& row : in["materials"].rows({"where", "conductivity", "heat capacity", "thickness"}))
    problem.materials.push_back({row[0].formula(), row[1].formula(), row[2].formula(), row[3].formula()});
  for (const auto& row : in["convection"].rows({"where", "h", "ambient temperature"}))
    problem.convection.push_back({row[0].formula(), row[1].formula(), row[2].formula()});
  for (const auto& row : in["radiation"].rows({"where", "emissivity", "ambient temperature"}))
    problem.radiation.push_back({row[0].formula(), row[1].formula(), row[2].formula()});
  problem.heaters = condition_rows(in["heaters"]);
  problem.fixed_edges = condition_rows(in["fixed_edges"]);
  problem.fixed_faces = condition_rows(in["fixed_faces"]);
  problem.initial_temperature = in["initial_temperature"].formula();
  return problem;
}

EquationSystem equation_system_of(const Argument& in)
{
  EquationSystem system{{}, {}};
  for (const auto& row : in["unknowns"].rows({"name", "initial value"}))
    system.unknowns.push_back({row[0].words(), row[1].formula()});
  for (const Argument& equation : in["equations"].items())
    system.equations.push_back(equation.words());
  for (const auto& [key, rows] : {std::pair("fixed_values", &system.fixed_values),
                                  {"fixed_points", &system.fixed_points},
                                  {"inflows", &system.inflows}})
    for (const auto& row : in[key].rows({"where", "unknown", "value"}))
      rows->push_back({row[0].formula(), row[1].words(), row[2].formula()});
  system.seed = in["seed"].integer();
  return system;
}

const Offer offer_heat_transfer("heat_transfer", [](const Argument& in, Context& context) {
  const SharedMesh mesh = shared_surface_of(in, context);
  const Schedule schedule = schedule_of(in);
  const auto wall = std::make_shared<HeatTransfer>(*mesh, heat_problem_of(in), schedule,
                                                   discretisation_of(in, evolving_discretisation()), context);
  return evolution_of(schedule.end_time, schedule.steps, [mesh, wall](double time, Context& later) {
    const HeatSolution state = wall->at(time, later);
    const auto shown = [wall, state](int level, Context& last) { return wall->display(state, level, last); };
    return record_of(mesh, state.temperature, shown) +
           record_of_effort(state.effort, state.area, state.temperature.time) +
           Record{{"max_temperature", state.max_temperature},   {"heater_power", state.heater_power},
                  {"convection_power", state.convection_power}, {"radiation_power", state.radiation_power},
                  {"fixed_power", state.fixed_power},           {"net_power", state.net_power()},
                  {"stored_energy", state.stored_energy}};
  });
});

const Offer offer_equations("surface_equations", [](const Argument& in, Context& context) {
  const SharedMesh mesh = shared_surface_of(in, context);
  const Schedule schedule = schedule_of(in);
  const EquationSystem system = equation_system_of(in);
  const auto equations = std::make_shared<SurfaceEquations>(*mesh, system, schedule,
                                                            discretisation_of(in, evolving_discretisation()), context);
  const double end_time = mentions_rate(system.equations) ? schedule.end_time : 0;
  return evolution_of(end_time, schedule.steps, [mesh, equations](double time, Context& later) {
    const EquationSolution state = equations->at(time, later);
    const auto shown = [mesh, state](int level, Context& last) { return display(*mesh, state.unknowns, level, last); };
    return record_of(mesh, state.unknowns, shown) + record_of_effort(state.effort, state.area, state.unknowns.time) +
           Record{{"integrals", state.integrals}};
  });
});

} // namespace
} // namespace subdiv::python
