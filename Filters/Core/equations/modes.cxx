#include "equations/modes.h"

#include "algebra/spectrum.h"
#include "base/memory.h"
#include "base/stopwatch.h"
#include "equations/floating_parts.h"
#include "equations/spaces.h"
#include "equations/standard_modes.h"
#include "space/sparsity.h"

namespace subdiv {
namespace {

std::shared_ptr<const Model> membrane_model(const ControlMesh& mesh, const std::string& fixed, Context& context)
{
  const auto model = std::make_shared<Model>(mesh, context);
  if (!without_spaces(fixed).empty())
    model->add_boundary(
        fixed_value({Picker(mesh, model->topology, context).edges(fixed, "Fixed Boundary", "leave it empty")}, 0));
  return model;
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
  const Expression u = trial(), v = test();
  Form stiffness = over(faces, dot(grad(u), grad(v)));
  for (const FixedValue& row : model->dirichlet)
    stiffness = stiffness + HeldValue(*space, *model, row, 1, 0, penalty_of(discretisation)).penalty;
  // Its load has the area of each function.
  Assembled mass = assemble(*space, over(faces, u * v - v), integration, context, pattern);
  const Pencil pencil{assemble(*space, stiffness, integration, context, pattern).matrix, std::move(mass.matrix), exact,
                      space->may_be_dependent(), 1 / (mesh.size() * mesh.size())};
  Modes modes{model, space, discretisation.levels, {}, mass.loads[0].sum(), watch.lap()};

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
