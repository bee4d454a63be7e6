#include "problems/weak_form.h"

#include "assembly/point_kernels.h"
#include "expression/node.h"
#include "problems/manufactured.h"

namespace subdiv {
namespace {

double radius_of(const ControlMesh& mesh)
{
  return (mesh.points.colwise().maxCoeff() - mesh.points.colwise().minCoeff()).maxCoeff() / 2;
}

/// The factor of the boundary mass matrix, in units that leave the result the same at any scale.
double boundary_penalty(const Model& model, const Discretisation& discretisation, const Equations& equations)
{
  // The exact method removes the penalty's error by iteration, so it prefers one that rounds less.
  const double factor = discretisation.dirichlet_method == DirichletMethod::exact
                            ? std::ldexp(1e5, discretisation.levels)
                            : discretisation.penalty_factor;
  return factor * equations.diffusivity.most / radius_of(model.mesh);
}

/// The same on the border of a region. Some sums of functions nearly vanish along a border that turns, or passes an
/// extraordinary vertex, and a stiff penalty would make them huge to gain a little. So this one is only a modest
/// multiple of each element's own stiffness.
Expression region_penalty(const Model& model, const Space& space, int levels, const Equations& equations)
{
  const Variables variables(space.surface());
  const Expression along_u = dot(variables.conormal(), variables.dual(0)),
                   along_v = dot(variables.conormal(), variables.dual(1));
  const Expression per_width = apply(Operation::maximum, apply(Operation::sqrt, along_u * along_u + along_v * along_v),
                                     1 / radius_of(model.mesh));
  // It grows with the levels, so that the gap that is left does not cap the order. Near a resonance, repeating
  // converges only if the penalty has the eigenvalues nearly right.
  const double multiple = std::clamp(std::ldexp(20, 2 * levels), equations.reaction.least < 0 ? 1e4 : 0, 1e5);
  return multiple * (equations.diffusivity.most * per_width + std::max(equations.reaction.most, 0.0) / per_width);
}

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

Constraint constraint_of(const Model::Dirichlet& row, const Space& space, const Expression& penalty,
                         Integration integration)
{
  std::vector<BorderSide> sides;
  for (const auto& [edge, region_face] : row.edges)
    for (const BorderSide& side : sides_along(space, {edge}))
      sides.push_back({side.side, region_face});
  if (sides.empty())
    return {};
  integration.requirements = {row.value};
  auto [matrix, loads, ranges] = assemble_sides(space, sides, {0, penalty, {{penalty * row.value.value}}}, integration);
  return {std::move(matrix), std::move(loads[0])};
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
  const Integration plain{{discretisation.gauss_points, discretisation.quadrature_depth}, {}, nullptr, time};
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
    range = model.sharing->widest(range);
  Equations equations{{std::move(matrix), {}}, std::move(loads[0]), {}, ranges[0], ranges[1], {}, {}};
  add_natural_conditions(model, space, plain, equations);
  if (manufactured)
    manufactured->add_edge_load(equations.load);
  for (Index row = 0; row < size_of(model.dirichlet); ++row) {
    const bool is_region = row >= model.first_region;
    const Expression penalty = is_region ? region_penalty(model, space, discretisation.levels, equations)
                                         : boundary_penalty(model, discretisation, equations);
    equations.constraints.push_back(constraint_of(model.dirichlet[row], space, penalty, plain));
    equations.constraints.back().repeated = is_region || discretisation.dirichlet_method == DirichletMethod::exact;
  }

  if (has_free_part) {
    equations.areas = std::move(loads[1]);
    equations.absorption = c.constant() ? *c.constant() * equations.areas : std::move(loads[2]);
    for (const Entries::Entry& entry : equations.matrix.boundary)
      equations.absorption[entry.row] += entry.value;
  }
  return equations;
}

} // namespace subdiv
