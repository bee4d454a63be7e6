#include "equations/weak_form.h"

#include "equations/manufactured.h"
#include "forms/point_kernels.h"

namespace subdiv {
namespace {

void add_natural_conditions(const Model& model, const Space& space, Integration integration, Equations& equations)
{
  for (const Model::Natural& row : model.natural) {
    integration.requirements = {row.inflow, row.transfer, row.ambient};
    const Form form{0, row.transfer.value, {{row.inflow.value + row.transfer.value * row.ambient.value}}};
    const auto [matrix, loads, ranges] = assemble_sides(space, sides_along(space, row.edges), form, integration);
    equations.matrix.boundary.add(matrix);
    equations.load += loads[0];
  }
}

} // namespace

void check(const Discretisation& discretisation)
{
  const auto require = [](bool holds, const char* name, double value, const std::string& range) {
    if (!holds)
      throw InputError(text(name, " = ", value, " is out of range. Use ", range, "."));
  };
  const int points = discretisation.gauss_points, depth = discretisation.quadrature_depth;
  const double penalty = discretisation.penalty_factor, tolerance = discretisation.tolerance;
  require(discretisation.levels >= 0, "Levels", discretisation.levels, "0 or more");
  require(points >= 2 && points <= 6, "GaussPoints", points, "2 to 6");
  require(depth >= 0 && depth <= deepest_quadrature, "QuadratureDepth", depth, text("0 to ", deepest_quadrature));
  require(penalty > 0 && penalty <= 1e16, "PenaltyFactor", penalty,
          "a positive number up to 1e16; 1e8 suits most problems");
  const auto require_choice = [&](const char* name, auto choice, auto last) {
    require(static_cast<int>(choice) >= 0 && choice <= last, name, static_cast<int>(choice),
            "one of the names in its list");
  };
  require_choice("DirichletMethod", discretisation.dirichlet_method, DirichletMethod::exact);
  require_choice("BoundaryBasis", discretisation.boundary_basis, BoundaryBasis::mirrored);
  require_choice("Refinement", discretisation.refinement, Refinement::adaptive);
  require_choice("Solver", discretisation.solver, Solver::distributed);
  if (discretisation.refinement == Refinement::adaptive) {
    require(tolerance > 0 && std::isfinite(tolerance), "Tolerance", tolerance, "a positive number, such as 1e-3");
    require(discretisation.maximum_dofs > 0, "MaximumDOFs", discretisation.maximum_dofs, "a positive number");
  }
}

Equations assemble_equations(const Model& model, const Space& space, std::shared_ptr<const RunPattern> pattern,
                             const Discretisation& discretisation, double time, Context& context)
{
  const Expression &k = model.diffusivity.value, &c = model.reaction.value;
  const Integration plain{quadrature_of(discretisation), {}, nullptr, time};
  Integration integration = plain;
  integration.requirements = {model.diffusivity, model.reaction, model.source};
  Form form{k, c, {{model.source.value}}};
  std::optional<Manufactured> manufactured;
  if (model.manufactured) {
    manufactured.emplace(model, space, plain, context);
    form.loads[0] = manufactured->interior_load(integration);
  }
  const bool has_free_part = std::count(model.held.begin(), model.held.end(), 0) > 0;
  if (has_free_part)
    form.loads.push_back({1});
  if (has_free_part && !c.constant())
    form.loads.push_back({c});

  auto [matrix, loads, ranges] = assemble(space, std::move(pattern), form, integration, context);
  for (Range& range : ranges)
    range = model.subdomain->widest(range);
  Equations equations{{std::move(matrix), {}}, std::move(loads[0]), {}, ranges[0], ranges[1], {}, {}};
  add_natural_conditions(model, space, plain, equations);
  if (manufactured)
    manufactured->add_edge_load(equations.load);
  equations.constraints =
      constraints_of(model, space, discretisation, equations.diffusivity, equations.reaction, plain);

  if (has_free_part) {
    equations.areas = std::move(loads[1]);
    equations.absorption = c.constant() ? *c.constant() * equations.areas : std::move(loads[2]);
    for (const Entries::Entry& entry : equations.matrix.boundary)
      equations.absorption[entry.row] += entry.value;
  }
  return equations;
}

} // namespace subdiv
