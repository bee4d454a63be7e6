#include "equations/weak_form.h"

#include "equations/manufactured.h"
#include "forms/point_kernels.h"

namespace subdiv {
namespace {

void add_natural_conditions(const Model& model, const Space& space, Integration integration, Equations& equations,
                            Context& context)
{
  for (const Model::Natural& row : model.natural) {
    integration.requirements = {row.inflow, row.transfer, row.ambient};
    const Expression inflow = row.inflow.value + row.transfer.value * (row.ambient.value - trial());
    Assembled system = assemble(space, over(Edges{row.edges}, -inflow * test()), integration, context);
    equations.matrix.boundary.add(system.scalar().boundary);
    equations.load += system.loads[0];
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
  const Expression u = trial(), v = test();
  Expression load = model.source.value * v;
  std::optional<Manufactured> manufactured;
  if (model.manufactured) {
    manufactured.emplace(model, space, plain, context);
    load = manufactured->interior_load(integration);
  }
  const bool has_free_part = std::count(model.held.begin(), model.held.end(), 0) > 0;
  if (has_free_part)
    load = load + test(1);
  if (has_free_part && !c.constant())
    load = load + c * test(2);

  const bool with_matrix = pattern != nullptr;
  Assembler assembler(space, over(faces, k * dot(grad(u), grad(v)) + c * u * v - load), integration.quadrature,
                      integration.requirements, 1, std::move(pattern));
  auto [matrix, loads, ranges, symmetric] =
      with_matrix ? assembler.system(integration.bindings, context) : assembler.loads(integration.bindings, context);
  for (Range& range : ranges)
    range = model.subdomain->widest(range);
  Equations equations{
      with_matrix ? std::move(matrix.blocks[0]) : Operator(), std::move(loads[0]), {}, ranges[0], ranges[1], {}, {}};
  add_natural_conditions(model, space, plain, equations, context);
  if (manufactured)
    manufactured->add_edge_load(equations.load, context);
  equations.constraints =
      constraints_of(model, space, discretisation, equations.diffusivity, equations.reaction, plain, context);

  if (has_free_part) {
    equations.areas = std::move(loads[1]);
    equations.absorption = c.constant() ? *c.constant() * equations.areas : std::move(loads[2]);
    for (const Entries::Entry& entry : equations.matrix.boundary)
      equations.absorption[entry.row] += entry.value;
  }
  return equations;
}

} // namespace subdiv
