// The functions of subdiviga/shells.py.

#include "records.h"
#include "results.h"
#include "subdiv/shell.h"

namespace subdiv::python {
namespace {

ShellProblem::Formulas components_of(const Argument& vector)
{
  const auto rows = vector.rows({"x", "y", "z"});
  if (rows.size() > 1)
    throw InputError(vector.name() + " must have three components, along x, y and z.");
  if (rows.empty())
    return {"0", "0", "0"};
  return {rows[0][0].formula(), rows[0][1].formula(), rows[0][2].formula()};
}

ShellProblem supports_and_loads_of(const Argument& in)
{
  ShellProblem problem;
  for (const auto& row : in["supports"].rows({"where", "kind"}))
    problem.supports.push_back({row[0].formula(), row[1].words()});
  for (const auto& row : in["supported_faces"].rows({"where", "kind"}))
    problem.supported_faces.push_back({row[0].formula(), row[1].words()});
  for (const auto& row : in["edge_forces"].rows({"where", "fx", "fy", "fz"}))
    problem.edge_forces.push_back({row[0].formula(), {row[1].formula(), row[2].formula(), row[3].formula()}});
  for (const auto& row : in["point_forces"].rows({"x", "y", "z", "fx", "fy", "fz"}))
    problem.point_forces.push_back(
        {{row[0].real(), row[1].real(), row[2].real()}, {row[3].real(), row[4].real(), row[5].real()}});
  problem.pressure = in["pressure"].formula();
  problem.surface_force = components_of(in["surface_force"]);
  problem.gravity = components_of(in["gravity"]);
  return problem;
}

ShellProblem shell_problem_of(const Argument& in)
{
  ShellProblem problem = supports_and_loads_of(in);
  problem.analysis = ShellAnalysis(in["analysis"].choice({"Vibration", "Static", "Buckling", "Large Deflection"}));
  problem.youngs_modulus = in["youngs_modulus"].formula();
  problem.poisson_ratio = in["poisson_ratio"].formula();
  problem.density = in["density"].formula();
  problem.thickness = in["thickness"].formula();
  problem.mode_count = in["number_of_modes"].integer();
  problem.load_steps = in["load_steps"].integer();
  return problem;
}

Record figures_of_shell(const ShellSolution& solution, double load_factor)
{
  const bool vibrates = solution.analysis == ShellAnalysis::vibration;
  std::vector<double> factors;
  if (solution.analysis == ShellAnalysis::large_deflection)
    for (const ShellState& state : solution.states)
      factors.push_back(state.load_factor);
  else if (!vibrates)
    factors.assign(solution.modes.values.begin(), solution.modes.values.end());
  const ShellState* state = solution.states.empty() ? nullptr : &solution.state_at(load_factor);
  return {{"frequencies", vibrates ? solution.modes.values : Vector()},
          {"load_factors", factors},
          {"shown_load_factor", state ? Value(state->load_factor) : Value()},
          {"strain_energy", state ? Value(state->strain_energy) : Value()},
          {"reactions", state ? state->reactions : Points()},
          {"estimated_error", solution.estimated_error ? Value(*solution.estimated_error) : Value()},
          {"mode_errors", solution.mode_errors},
          {"rigid_motions", solution.rigid_motions},
          {"dofs", std::int64_t{3} * solution.space->dof_count()},
          {"elements", solution.space->element_count()},
          {"area", solution.area},
          {"mass", solution.mass},
          {"_modes", size_of(solution.modes.values)}};
}

const Offer offer_shell("thin_shell", [](const Argument& in, Context& context) {
  const SharedMesh mesh = shared_surface_of(in, context);
  const ShellProblem problem = shell_problem_of(in);
  const Discretisation chosen = discretisation_of(in);
  const ShellOptions options{chosen.levels,         chosen.refinement,           chosen.quadrature_depth,
                             chosen.penalty_factor, in["assumed_strain"].flag(), in["estimate_error"].flag()};
  const auto solution = std::make_shared<const ShellSolution>(solve_shell(*mesh, problem, options, context));
  const bool is_large = problem.analysis == ShellAnalysis::large_deflection;
  return evolution_of(is_large ? 1 : 0, problem.load_steps, [=](double time, Context& /*later*/) {
    const double factor = is_large ? time : 1;
    const auto shown = [=](int level, Context& last) { return display(*solution, factor, level, last); };
    return record_of(mesh, solved_field(*solution, factor), shown) + figures_of_shell(*solution, factor);
  });
});

const Offer offer_shell_conditions("shell_condition_map", [](const Argument& in, Context& context) {
  return record_of(draw_conditions(surface_of(in, context), supports_and_loads_of(in), context));
});

} // namespace
} // namespace subdiv::python
