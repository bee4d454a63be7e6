#include "equations/shell/solution.h"

#include "algebra/failures.h"
#include "base/memory.h"
#include "equations/shell/analyses.h"
#include "equations/shell/cautions.h"
#include "equations/shell/error_estimate.h"

namespace subdiv {
namespace shell {
namespace {

bool has_modes(ShellAnalysis analysis)
{
  return analysis == ShellAnalysis::vibration || analysis == ShellAnalysis::buckling;
}

void check_ranges(const ShellProblem& problem, const ShellOptions& options)
{
  const auto require = [](const char* name, double value, double least, double most) {
    if (!(value >= least && value <= most))
      throw InputError(text(name, " = ", value, " is out of range. Use ", least, " to ", most, "."));
  };
  require("Analysis", static_cast<int>(problem.analysis), 0, static_cast<int>(ShellAnalysis::large_deflection));
  require("Refinement", static_cast<int>(options.refinement), 0, static_cast<int>(Refinement::adaptive));
  if (options.levels < 0)
    throw InputError(text("Levels = ", options.levels, " is out of range. Use 0 or more."));
  require("QuadratureDepth", options.quadrature_depth, 0, deepest_quadrature);
  require("PenaltyFactor", options.penalty_factor, 1e4, 1e14);
  if (has_modes(problem.analysis))
    require("NumberOfModes", problem.mode_count, 1, 2000);
  if (problem.analysis == ShellAnalysis::large_deflection)
    require("LoadSteps", problem.load_steps, 1, 10000);
}

Outcome analyse(const std::shared_ptr<const Structure>& structure, const ShellProblem& problem,
                const ShellOptions& options, Context& context)
{
  const auto body = std::make_shared<const Body>(structure, options, context);
  Outcome outcome{{problem.analysis, body, body->space(), options.levels, body->area(), body->total_mass()}};
  if (problem.analysis == ShellAnalysis::large_deflection)
    require_memory(8.0 * body->size() * problem.load_steps, "The frames", "Lower Levels or LoadSteps.");
  try {
    switch (problem.analysis) {
    case ShellAnalysis::vibration:
      find_vibration(outcome, problem.mode_count, context);
      break;
    case ShellAnalysis::statics:
      find_statics(outcome, context);
      break;
    case ShellAnalysis::buckling:
      find_buckling(outcome, problem.mode_count, context);
      break;
    case ShellAnalysis::large_deflection:
      find_large_deflection(outcome, problem.load_steps, context);
      break;
    }
  } catch (const SingularMatrix&) {
    throw SolverError(
        "The shell's stiffness is lost in rounding. Look for faces of almost no area, and for a wall that "
        "is a million times thinner than it is wide; or lower Levels or PenaltyFactor.");
  } catch (const LimitError& error) {
    // A shell has no other solver to suggest.
    const std::string message = error.what();
    const std::size_t advice = message.find(", or set Solver");
    throw LimitError(advice == std::string::npos ? message : message.substr(0, advice) + ".");
  }
  return outcome;
}

} // namespace
} // namespace shell

ShellSolution solve_shell(const ControlMesh& mesh, const ShellProblem& problem, const ShellOptions& options,
                          Context& context)
{
  using namespace shell;
  check_ranges(problem, options);
  ShellOptions chosen = options;
  if (options.refinement == Refinement::adaptive) {
    context.warn("Used Graded refinement: shells have no Adaptive one.");
    chosen.refinement = Refinement::graded;
  }
  context.stage("Reading the supports and loads", 0, 0.02);
  const auto structure = std::make_shared<const Structure>(mesh, problem, context);
  const bool takes_loads = problem.analysis != ShellAnalysis::vibration;
  if (!takes_loads && structure->has_loads())
    context.note("Vibration ignores the loads. Set Analysis to Static to apply them.");
  if (takes_loads && !structure->has_loads()) {
    const std::string message = "The shell has no load. Give it a Pressure, a SurfaceForce, Gravity, EdgeForces or "
                                "PointForces.";
    if (problem.analysis == ShellAnalysis::buckling)
      throw InputError(message);
    context.warn(message);
  }

  const double first_share = !options.estimate_error ? 0.9 : options.levels > 0 ? 0.75 : 0.2;
  context.stage("Solving the shell", 0.02, first_share);
  Outcome outcome = analyse(structure, problem, chosen, context);
  for (const Note& note : outcome.notes)
    note.warning ? context.warn(note.text) : context.note(note.text);
  ShellSolution& solution = outcome.solution;
  if (!has_modes(problem.analysis))
    note_singular_stresses(*structure, context);
  check_range_of_theory(solution, context);
  if (options.estimate_error) {
    context.stage("Estimating the error", first_share, 0.9);
    estimate_error(
        solution,
        [&](ShellOptions other) {
          other.refinement = other.levels == 0 ? Refinement::uniform : other.refinement;
          return analyse(structure, problem, other, context).solution;
        },
        context);
  }
  return std::move(solution);
}

const ShellState& ShellSolution::state_at(double load_factor) const
{
  if (states.empty())
    throw InputError("A vibrating shell has modes, and no state under load.");
  const auto is_reached = [&](const ShellState& state) { return state.load_factor <= load_factor + 1e-6; };
  const auto found = std::find_if(states.rbegin(), states.rend(), is_reached);
  return found == states.rend() ? states.front() : *found;
}

SolvedField solved_field(const ShellSolution& solution, double load_factor)
{
  if (!shell::has_modes(solution.analysis)) {
    const ShellState& state = solution.state_at(load_factor);
    return {unstacked(solution.space, state.displacement), {{"Displacement", 3}}, solution.levels, state.load_factor};
  }
  SolvedField solved{unstacked(solution.space, solution.modes.vectors.reshaped()), {}, solution.levels};
  for (Index mode = 0; mode < solution.modes.values.size(); ++mode)
    solved.parts.push_back({text("Mode", mode), 3});
  return solved;
}

} // namespace subdiv
