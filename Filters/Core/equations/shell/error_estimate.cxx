#include "equations/shell/error_estimate.h"

#include "equations/shell/body.h"

namespace subdiv::shell {
namespace {

/// What a level divides the error by, at least: second order holds under a point force and at extraordinary vertices.
constexpr double gain_per_level = 4;
constexpr double tolerated_error = 0.05;
/// No finer level is solved just for an estimate if it has more elements.
constexpr double most_extra_elements = 60000;

double relative_difference(double first, double second)
{
  return first == second ? 0 : std::abs(first - second) / std::min(std::abs(first), std::abs(second));
}

/// At a few thousand places spread over the surface.
Matrix sampled(const ShellSolution& solution, const Vector& displacement, Context& context)
{
  const Topology& topology = solution.body->structure().topology;
  std::vector<Place> places;
  for (Index corner = 0; corner < topology.corner_count(); corner += 1 + topology.corner_count() / 4000) {
    const Index face = topology.face_of(corner);
    places.push_back(Place{face}.child(corner - topology.first_corner(face), 0.25, 0.25));
  }
  return multiply(evaluation_matrix(*solution.space, places, context), by_dof(displacement), context);
}

/// Of each mode, or one for the states.
Vector differences(const ShellSolution& own, const ShellSolution& other, Context& context)
{
  if (const Vector& values = own.modes.values; values.size() > 0) {
    Vector result = Vector::Constant(values.size(), gain_per_level - 1);
    for (Index mode = 0; mode < std::min(values.size(), other.modes.values.size()); ++mode)
      result[mode] = relative_difference(values[mode], other.modes.values[mode]);
    return result;
  }
  // If either ends early, the loads that they carry differ too.
  std::size_t frame = std::min(own.states.size(), other.states.size()) - 1;
  while (own.states[frame].load_factor != other.states[frame].load_factor)
    --frame;
  const ShellState &first = own.states[frame], &second = other.states[frame];
  const Matrix moves = sampled(own, first.displacement, context);
  const Matrix other_moves = sampled(other, second.displacement, context);
  const double largest = std::max(moves.rowwise().norm().maxCoeff(), other_moves.rowwise().norm().maxCoeff());
  const double difference =
      std::max({largest > 0 ? (moves - other_moves).rowwise().norm().maxCoeff() / largest : 0,
                relative_difference(first.strain_energy, second.strain_energy),
                relative_difference(own.states.back().load_factor, other.states.back().load_factor)});
  return Vector::Constant(1, difference);
}

/// The coarser level is the cheapest to compare with, but it may have no freedom left, or too few modes.
Vector errors_of(const ShellSolution& solution, const std::function<ShellSolution(const ShellOptions&)>& solve,
                 Context& context)
{
  ShellOptions options = solution.body->options();
  options.quadrature_depth = std::min(options.quadrature_depth, 1);
  if (--options.levels >= 0) {
    try {
      if (const ShellSolution coarser = solve(options); coarser.modes.values.size() == solution.modes.values.size())
        return differences(solution, coarser, context) / (gain_per_level - 1);
    } catch (const InputError&) {
    } catch (const SolverError&) {
    }
  }
  options.levels = solution.levels + 1;
  if (faces_after(solution.body->structure().mesh.faces, options.levels) <= most_extra_elements)
    return differences(solution, solve(options), context) * gain_per_level / (gain_per_level - 1);
  context.note("EstimatedError covers locking alone, as the next level is too large to solve just for that.");
  options.levels = solution.levels;
  options.assumed_strain = !options.assumed_strain;
  return differences(solution, solve(options), context);
}

} // namespace

void estimate_error(ShellSolution& solution, const std::function<ShellSolution(const ShellOptions&)>& solve,
                    Context& context)
{
  const Vector errors = errors_of(solution, solve, context).cwiseMin(10);
  Index worst = 0;
  const double error = *(solution.estimated_error = errors.maxCoeff(&worst));
  const bool has_modes = solution.modes.values.size() > 0;
  if (has_modes)
    solution.mode_errors = errors;
  if (error <= tolerated_error)
    return;
  const auto percent = [](double share) {
    return text(share < 0.1 ? std::round(1000 * share) / 10 : std::round(100 * share), "%");
  };
  const double more_levels = std::ceil(std::log(error / tolerated_error) / std::log(gain_per_level));
  context.warn(text("The estimated error is ", percent(error), has_modes ? text(" in mode ", worst) : "",
                    worst > 0 ? text(", and ", percent(errors[0]), " in mode 0") : "",
                    ". A thin wall comes out too stiff on a coarse level. Set Levels to ",
                    solution.levels + more_levels, " for less than 5%."));
}

} // namespace subdiv::shell
