// What subdiviga/results.py and space.py call.

#include "results.h"

#include "equations/discretisation.h"
#include "records.h"
#include "subdiv/fit.h"
#include "subdiv/forms.h"
#include "subdiv/results.h"
#include "subdiv/surface.h"

namespace subdiv::python {
namespace {

Record record_of_rows(const SparseRows& rows, Index columns)
{
  return {{"offsets", std::vector<Index>(rows.offsets.begin(), rows.offsets.end())},
          {"columns", std::vector<Index>(rows.columns.begin(), rows.columns.end())},
          {"values", Vector(Vector::Map(rows.weights.data(), size_of(rows.weights)))},
          {"width", columns}};
}

/// The integral of the keyword `coefficient` times `integrand`, over the faces or the boundary edges that `where`
/// picks.
Form form_of(const ControlMesh& mesh, const Argument& in, const Expression& integrand, Context& context)
{
  const Expression coefficient = parse(in["coefficient"].formula(), "Coefficient", scope_of(mesh));
  Domain domain = faces;
  if (!in["where"].is_none()) {
    const std::vector<bool> picked = Where(mesh, context).edges(in["where"].formula(), "Where");
    Edges edges;
    for (const Index corner : boundary_edges(topology_of(mesh)).corners)
      if (picked[corner])
        edges.corners.push_back(corner);
    if (edges.corners.empty())
      throw InputError(text("Where, \"", in["where"].formula(), "\", picks no boundary edge."));
    domain = std::move(edges);
  }
  return over(std::move(domain), coefficient * integrand, {{coefficient, "Coefficient"}});
}

Record matrix_of(const Space& space, const Form& form, Quadrature quadrature, Context& context)
{
  Assembled system = assemble(space, form, {quadrature}, context);
  SparseRows rows;
  for (Index row = 0; row < space.dof_count(); ++row) {
    if (!system.matrix.blocks.empty())
      for_merged_row(system.scalar().interior, system.scalar().boundary, row,
                     [&](Index column, double value) { rows.add_new(column, value); });
    if (rows.columns.size() > std::numeric_limits<Index>::max())
      throw LimitError("The matrix has more than 2 billion entries. Lower the levels.");
    rows.end_row();
  }
  return record_of_rows(rows, space.dof_count());
}

Record field_of(const SharedMesh& mesh, const std::shared_ptr<const Space>& space, const Argument& in)
{
  const Field field{space, in["coefficients"].matrix()};
  const std::string name = in["name"].words();
  const int levels = space->cells().front().level;
  return record_of(mesh, {field, {{name, field.components()}}, levels}, [=](int level, Context& context) {
    require_tessellation_fits(*mesh, "DisplayLevel", level);
    Tessellated shown = tessellate(*mesh, field, {level}, context);
    shown.surface.point_arrays.push_back({"Gradient", std::move(shown.gradient)});
    shown.surface.point_arrays.push_back({name, std::move(shown.function)});
    return std::move(shown.surface);
  });
}

const Offer offer_space("space", [](const Argument& in, Context& context) {
  const SharedMesh mesh = shared_surface_of(in, context);
  const Discretisation chosen = discretisation_of(in);
  check(chosen);
  if (chosen.refinement == Refinement::adaptive)
    throw InputError("Adaptive refinement needs a problem to adapt to. Take the space of a solution instead.");
  return record_of(mesh, spline_space(*mesh, {chosen.levels, chosen.refinement, chosen.boundary_basis}, context),
                   chosen);
});

} // namespace

SharedMesh shared_surface_of(const Argument& in, Context& context)
{
  auto mesh = std::make_shared<const ControlMesh>(surface_of(in, context));
  check_cage(*mesh, context);
  return mesh;
}

Discretisation discretisation_of(const Argument& in, Discretisation defaults)
{
  Discretisation chosen = defaults;
  for (const auto& [key, number] : {std::pair("levels", &chosen.levels),
                                    {"quadrature_depth", &chosen.quadrature_depth},
                                    {"gauss_points", &chosen.gauss_points},
                                    {"maximum_dofs", &chosen.maximum_dofs}})
    if (in.has(key))
      *number = in[key].integer();
  for (const auto& [key, number] :
       {std::pair("penalty_factor", &chosen.penalty_factor), {"tolerance", &chosen.tolerance}})
    if (in.has(key))
      *number = in[key].real();
  if (in.has("dirichlet_method"))
    chosen.dirichlet_method = DirichletMethod(in["dirichlet_method"].choice({"Penalty", "Exact"}));
  if (in.has("boundary_basis"))
    chosen.boundary_basis = BoundaryBasis(in["boundary_basis"].choice({"Complete", "Mirrored"}));
  if (in.has("refinement"))
    chosen.refinement = Refinement(in["refinement"].choice({"Uniform", "Graded", "Adaptive"}));
  if (in.has("solver"))
    chosen.solver = Solver(in["solver"].choice({"Automatic", "Direct", "Multigrid"}));
  return chosen;
}

Record record_of(const SharedMesh& mesh, const std::shared_ptr<const Space>& space, Discretisation rule)
{
  rule.fewest_gauss_points = 4; // as a mass matrix needs
  const Quadrature quadrature = quadrature_of(rule);
  const Function matrix = [=](const Argument& in, Context& context) {
    const Expression integrand = in["gradients"].flag() ? dot(grad(trial()), grad(test())) : trial() * test();
    return matrix_of(*space, form_of(*mesh, in, integrand, context), quadrature, context);
  };
  const Function load = [=](const Argument& in, Context& context) -> Record {
    const Assembled system = Assembler(*space, form_of(*mesh, in, -test(), context), quadrature).loads({}, context);
    return {{"values", system.loads.empty() ? Vector(Vector::Zero(space->dof_count())) : system.loads.front()}};
  };
  const Function evaluation = [=](const Argument& in, Context& context) {
    const std::vector<Place> places = nearest_places(*mesh, in["points"].matrix(), context).places;
    return record_of_rows(evaluation_matrix(*space, places, context), space->dof_count());
  };
  const Function field = [=](const Argument& in, Context& /*context*/) { return field_of(mesh, space, in); };
  return {{"dofs", space->dof_count()}, {"elements", space->element_count()},
          {"_matrix", matrix},          {"_load", load},
          {"_evaluation", evaluation},  {"_field", field}};
}

Record record_of(const SharedMesh& mesh, SolvedField solved, Shown shown)
{
  const auto kept = std::make_shared<const SolvedField>(std::move(solved));
  const Function values = [=](const Argument& in, Context& context) -> Record {
    const Points points = in["points"].matrix();
    NearestPlaces nearest =
        in["are_sensors"].flag() ? place_sensors(*mesh, points, context) : nearest_places(*mesh, points, context);
    return {{"values", values_at(*mesh, *kept, nearest.places, context)}, {"distances", std::move(nearest.distances)}};
  };
  const Function surface = [mesh, shown = std::move(shown)](const Argument& in, Context& context) {
    return record_of(shown(in["display_level"].integer(), context), *mesh);
  };
  const Function cage = [=](const Argument& /*in*/, Context& context) {
    return record_of(solved_cage(*mesh, *kept, context));
  };
  return {{"coefficients", kept->field.coefficients},
          {"dofs", kept->field.space->dof_count()},
          {"space", record_of(mesh, kept->field.space, Discretisation())},
          {"_values", values},
          {"_surface", surface},
          {"_cage", cage}};
}

Record evolution_of(double end_time, int steps, std::function<Record(double time, Context&)> at)
{
  const Function state = [at = std::move(at)](const Argument& in, Context& context) {
    const double time = in["time"].real();
    if (std::isnan(time))
      throw InputError("The time is not a number.");
    return at(time, context);
  };
  return {{"times", Vector(Vector::LinSpaced(end_time == 0 ? 1 : steps + 1, 0, end_time))}, {"_at", state}};
}

} // namespace subdiv::python
