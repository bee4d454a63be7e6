#include "equations/modes.h"

#include "algebra/spectrum.h"
#include "base/memory.h"
#include "base/stopwatch.h"
#include "equations/mass.h"
#include "equations/spaces.h"
#include "equations/weak_form.h"
#include "expression/node.h"
#include "space/sparsity.h"

namespace subdiv {
namespace {

std::shared_ptr<const Model> membrane_model(const ControlMesh& mesh, const std::string& fixed, Context& context)
{
  Problem problem;
  problem.source = "0";
  problem.dirichlet_boundaries.clear();
  if (!without_spaces(fixed).empty())
    problem.dirichlet_boundaries.push_back({fixed, "0"});
  const std::string closed = text("Fixed Boundary, \"", fixed,
                                  "\", picks no edge. The surface has no boundary: "
                                  "leave it empty.");
  try {
    auto model = std::make_shared<const Model>(mesh, problem, context);
    if (!model->dirichlet.empty() && model->dirichlet[0].edges.empty())
      throw InputError(closed);
    return model;
  } catch (const InputError& error) {
    const std::string message = error.what(), label = row_label(ConditionKind::dirichlet, 0);
    if (message.rfind(label, 0) != 0)
      throw;
    throw InputError(message.find("has no boundary") != std::string::npos
                         ? closed
                         : "Fixed Boundary" + message.substr(label.size()));
  }
}

/// Whether the boundary is to be held exactly. Leaves in `discretisation` the penalty to assemble.
bool choose_penalty(Discretisation& discretisation, Context& context)
{
  constexpr double least = 1e4, best = 1e8;
  bool exact = std::exchange(discretisation.dirichlet_method, DirichletMethod::penalty) == DirichletMethod::exact;
  if (!exact && discretisation.penalty_factor < least)
    throw InputError(text("PenaltyFactor = ", discretisation.penalty_factor,
                          " is too weak to tell modes from the penalty's own. Use 1e4 or more, or the Exact method."));
  if (!exact && discretisation.penalty_factor > best) {
    context.note("Held the boundary exactly: a PenaltyFactor above 1e8 loses more to rounding than it gains.");
    exact = true;
  }
  if (exact)
    discretisation.penalty_factor = best;
  return exact;
}

/// Settles what the equation leaves open, by two functions of position that no symmetry of a mesh preserves.
/// Modes of one eigenvalue are made orthogonal with the first as a weight, and each has a positive integral with the
/// second, whose kinks reach all frequencies. So neither depends on units, numbering or the solver's path.
void standardise(Modes& modes, const std::shared_ptr<const RunPattern>& pattern, const Integration& integration,
                 Context& context)
{
  const ControlMesh& mesh = modes.model->mesh;
  const std::array<double, 3> centre{-0.31, -0.17, -0.73}, stretch{0.29, 0.53, 1.07};
  Expression weight = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const Expression offset = (position()[axis] - mesh.points.col(axis).minCoeff()) / mesh.size() - centre[axis];
    weight = weight + stretch[axis] * offset * offset;
  }
  weight = apply(Operation::sqrt, weight);
  const Expression probe = apply(Operation::abs, apply(Operation::sin, 12 * weight));
  auto [weighted, loads, ranges, symmetric] =
      assemble(*modes.space, over(faces, (weight * trial() - probe) * test()), integration, context, pattern);

  auto& [values, vectors] = modes.pairs;
  for (Index first = size_of(values) - static_cast<Index>((values.array() > 0).count()), end = first + 1;
       first < values.size(); first = end++) {
    while (end < values.size() && values[end] - values[first] < 1e-7 * values[first])
      ++end;
    if (end - first == 1)
      continue;
    const Columns group = vectors.middleCols(first, end - first);
    vectors.middleCols(first, end - first) =
        combinations(group, dense_eigenpairs(inner_products(group, products(weighted, group, context))).vectors);
  }
  for (Index mode = 0; mode < values.size(); ++mode)
    if (values[mode] > 0 && vectors.col(mode).dot(loads[0]) < 0)
      vectors.col(mode) *= -1;
}

} // namespace

Modes find_modes(const ControlMesh& mesh, int count, const std::string& fixed_boundary, Discretisation discretisation,
                 Context& context)
{
  if (count < 1)
    throw InputError(text("NumberOfModes = ", count, " is out of range. Use 1 or more."));
  discretisation = for_mass_matrix(discretisation, context);
  Stopwatch watch;
  context.stage("Refining", 0, 0.05);
  const auto model = membrane_model(mesh, fixed_boundary, context);
  const bool exact = model->dirichlet.empty() || choose_penalty(discretisation, context);
  const auto space =
      spline_space(*model, hierarchy_for(*model, discretisation, context), discretisation.boundary_basis, context);
  const Index wanted = std::min(count, space->dof_count());
  if (wanted > most_modes)
    throw LimitError(text("NumberOfModes = ", count, " is too many. At most ", most_modes, " are computed."));

  context.stage("Assembling", 0.05, 0.15);
  const auto pattern = sparsity_of(*space, context);
  const Integration integration{quadrature_of(discretisation)};
  Equations equations = assemble_equations(*model, *space, pattern, discretisation, 0, context);
  for (const Constraint& constraint : equations.constraints)
    equations.matrix.boundary.add(constraint.matrix);
  auto [mass, areas, ranges, symmetric] =
      assemble(*space, over(faces, (trial() - 1) * test()), integration, context, pattern);
  const Pencil pencil{as_blocks(std::move(equations.matrix)), std::move(mass), exact, space->may_be_dependent(),
                      1 / (mesh.size() * mesh.size())};
  Modes modes{model, space, discretisation.levels, {}, areas[0].sum(), watch.lap()};

  context.stage("Finding the modes", 0.15, 0.85);
  require_memory(16.0 * space->dof_count() * wanted, "The modes", "Lower Levels or NumberOfModes.");
  modes.pairs = lowest_eigenpairs(pencil, free_constants(*model, *space), wanted, context);
  if (modes.pairs.values.any())
    standardise(modes, pattern, integration, context);

  const Index found = std::min(size_of(modes.pairs.values), wanted);
  if (found == 0)
    throw InputError("The fixed boundary leaves the surface no freedom at this level. Raise Levels.");
  if (found < count)
    context.warn(text("Found ", counted(found, "mode"), ", not ", count,
                      ": there are no more at this level, and the highest are inaccurate. Raise Levels."));
  modes.pairs.values.conservativeResize(found);
  modes.pairs.vectors.conservativeResize(Eigen::NoChange, found);
  modes.solve_seconds = watch.lap();
  return modes;
}

} // namespace subdiv
