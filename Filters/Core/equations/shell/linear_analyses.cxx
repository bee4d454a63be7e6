#include "algebra/linear_solver.h"
#include "algebra/spectrum.h"
#include "equations/shell/analyses.h"
#include "equations/shell/equilibrium.h"
#include "equations/shell/rigid_motions.h"

namespace subdiv::shell {
namespace {

/// Without the springs that levels_of() puts between almost dependent functions, which would resist a rotation.
struct BareLevel : GridLevel
{
  explicit BareLevel(bool dependent) : is_dependent(dependent) {}
  bool may_be_dependent() const override { return is_dependent; }
  bool is_dependent;
};

ShellState static_state(Outcome& outcome, const NullSpace& free, Context& context)
{
  const Body& body = *outcome.solution.body;
  Equilibrium equilibrium(body, Theory::linear, context);
  report_free_motions(outcome, free, equilibrium.load());
  const auto level = std::make_shared<BareLevel>(body.space()->may_be_dependent());
  LinearSolver solver(body.stiffness(context), {MatrixKind::definite, Solver::direct, level, free, 1e-7}, context);
  Vector displacement, correction;
  solver.solve(equilibrium.load(), displacement, context);
  // Bending a thin wall takes so much less than stretching it that the matrix's rounding would show in the reactions.
  for (int round = 0; round < 2; ++round) {
    solver.solve(equilibrium.residual(displacement, 1, context), correction = Vector(), context);
    displacement += correction;
    if (correction.norm() <= 1e-7 * displacement.norm())
      break;
  }
  return equilibrium.state(displacement, 1, context);
}

/// Keeps `count` pairs from `first` on, each with its largest coefficient positive.
void keep_modes(Outcome& outcome, const Eigenpairs& pairs, Index first, Index count)
{
  const Index found = std::min(size_of(pairs.values) - first, count);
  if (found <= 0)
    throw InputError("The supports leave the shell no freedom at this level. Hold less of it, or raise Levels.");
  if (found < count)
    outcome.notes.push_back({text("Found ", counted(found, "mode"), ", not ", count,
                                  ": there are no more at this level, and the highest are inaccurate. Raise Levels."),
                             true});
  Eigenpairs& modes = outcome.solution.modes;
  modes = {pairs.values.segment(first, found), pairs.vectors.middleCols(first, found)};
  for (auto mode : modes.vectors.colwise())
    if (mode.maxCoeff() < -mode.minCoeff())
      mode *= -1;
}

/// The largest displacement at the corners of the elements, and on level 0 between them.
double amplitude_of(const Body& body, const Vector& mode, Context& context)
{
  const DisplayShape shape{std::max(body.options().levels, 2)};
  const Matrix moves = tessellate(body.structure().mesh, unstacked(body.space(), mode), shape, context).function;
  return moves.rowwise().norm().maxCoeff();
}

} // namespace

void report_free_motions(Outcome& outcome, const NullSpace& free, const Vector& load)
{
  const Index count = outcome.solution.rigid_motions = dimension_of(free);
  if (count == 0)
    return;
  bool is_driven = false;
  if (load.size() > 0) {
    const Distribution alone;
    const PartProjection projection(free, free.basis, free.weights, alone);
    Vector inertia = Vector::Zero(load.size()), excess = Vector::Zero(free.parts);
    projection.add(projection.coefficients(load), inertia);
    // Quadrature alone leaves a pressure a little out of balance.
    for (Index row = 0; row < size_of(load); ++row)
      if (free.part_of[row] != no_index)
        excess[free.part_of[row]] += std::abs(inertia[row]) - 1e-3 * std::abs(load[row]);
    is_driven = excess.maxCoeff() > 0;
  }
  const std::string start = text("Took out ", counted(count, "rigid motion"), " that no support holds.");
  outcome.notes.push_back({is_driven ? start + " The loads are not in balance, and would set the shell moving, so they "
                                               "were balanced by its inertia. Add supports if it is meant to stay put."
                                     : start,
                           is_driven});
}

void find_statics(Outcome& outcome, Context& context)
{
  outcome.solution.states.push_back(static_state(outcome, outcome.solution.body->free_motions(context), context));
}

void find_vibration(Outcome& outcome, Index count, Context& context)
{
  const Body& body = *outcome.solution.body;
  Pencil pencil{body.stiffness(context), body.mass(context), false, body.space()->may_be_dependent(),
                body.bending_eigenvalue()};
  const NullSpace free = body.free_motions(context, &pencil.mass);
  report_free_motions(outcome, free, {});
  const Index rigid = outcome.solution.rigid_motions;
  // A closed shell cannot bend without stretching. A shift far below its modes would leave them to rounding.
  if (rigid > 0)
    pencil.shift = std::max(pencil.shift, 1e-7 * body.stretching_eigenvalue());
  keep_modes(outcome, lowest_eigenpairs(pencil, free, std::min(rigid + count, body.size()), context), rigid, count);
  Vector& values = outcome.solution.modes.values;
  values = values.cwiseSqrt() / (2 * pi);
}

void find_buckling(Outcome& outcome, Index count, Context& context)
{
  const Body& body = *outcome.solution.body;
  const NullSpace free = body.free_motions(context);
  const ShellState& state = outcome.solution.states.emplace_back(static_state(outcome, free, context));
  const BlockMatrix geometric = geometric_stiffness(body, state.displacement, context);
  BlockMatrix stiffness = body.stiffness(context);

  // Pins hold the free motions, and change nothing as long as the loads do no work in those.
  const Distribution alone;
  if (free.parts > 0) {
    const Vector diagonal = stiffness.diagonal();
    const Columns pinned = pinned_unknowns(free, diagonal, alone);
    std::vector<Entries::Entry> pins;
    for (Index row = 0; row < pinned.rows(); ++row)
      if (pinned.row(row).any())
        pins.push_back({row, row, diagonal[row]});
    stiffness.add(Entries(std::move(pins)));
  }
  const Eigenpairs pairs = buckling_eigenpairs(stiffness, geometric, body.space()->may_be_dependent(),
                                               std::min(count, body.size()), context);
  if (pairs.values.size() == 0)
    throw InputError("No multiple of these loads buckles the shell, as they compress nothing. Check their signs: a "
                     "positive pressure acts along the normal, which points out of a closed surface.");
  keep_modes(outcome, pairs, 0, count);

  auto& [factors, modes] = outcome.solution.modes;
  double change = 0;
  for (Index index = 0; index < modes.cols(); ++index) {
    Vector mode = modes.col(index), forces;
    if (free.parts > 0) {
      const PartProjection projection(free, free.weights, free.basis, alone);
      projection.add(-projection.coefficients(mode), mode);
      geometric.apply(mode, forces, context);
      change = std::max(change, std::abs(factors[index] * mode.dot(forces) + 1));
    }
    modes.col(index) = mode / amplitude_of(body, mode, context);
  }
  if (factors[0] * state.displacement.lpNorm<Eigen::Infinity>() > 0.25 * body.structure().mesh.size())
    outcome.notes.push_back({"At the lowest load factor the shell would have moved by more than a quarter of its size, "
                             "so linear buckling says little. Use Large Deflection.",
                             true});
  if (change > 0.02)
    outcome.notes.push_back({"The loads would turn the shell as it buckles, and no support holds it, so the load "
                             "factors depend on how it is held. Add supports.",
                             true});
  if (!body.structure().is_conservative())
    outcome.notes.push_back({"The pressure varies or reaches a free edge, so it has no potential. The load factors are "
                             "those of the symmetric part of its stiffness."});
}

} // namespace subdiv::shell
