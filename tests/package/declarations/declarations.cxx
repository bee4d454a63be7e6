// Includes every path of the first release, and uses its declarations as a program of that time could.
// This file builds and passes against that release too, so add to it but do not adapt it.

#include "every_released_header.h"

#include <iostream>
#include <numeric>

using namespace subdiv;

namespace {

int failures = 0;

void expect(const char* name, double value, double expected, double tolerance = 1e-12)
{
  if (std::abs(value - expected) <= tolerance)
    return;
  std::cout << name << " is " << value << ", not " << expected << '\n';
  ++failures;
}

/// A host with threads and progress of its own.
class Host : public Context
{
public:
  int threads() const override { return 2; }
  int reports = 0;

protected:
  void run(int workers, const std::function<void(int)>& work) override
  {
    for (int worker = 0; worker < workers; ++worker)
      work(worker);
  }
  bool report(const std::string& /*stage*/, double /*fraction*/) override { return ++reports > 0; }
};

void use_meshes(const ControlMesh& plate, Context& context)
{
  const ObjFile file = parse_obj("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\ng lid\nf 1 2 3 4\n", "square", context);
  expect("groups", file.group_names.at(0) == "lid", 1);
  ControlMesh square = repair(file.mesh, true, context);
  square.creases.push_back(Crease{0, 1, infinitely_sharp});
  square.corners.push_back(Corner{0, 2});
  square.point_arrays.push_back(Array{"height", Matrix::Ones(4, 1), true});
  expect("diagonal", square.size(), std::sqrt(2.0));
  expect("subdivided", subdivide(square, 2, context).faces.size(), faces_after(square.faces, 2));

  ControlMesh line;
  line.points = square.points.topRows(2);
  line.curves.add({0, 1});
  expect("length", curve_length(line, context), 1, 1e-9);
  expect("curve", curve_point(line.points, line.curves[0], 0.5)(0, 0), 0.5);
  expect("polygon", subdivide_curves(take_curves(line), 1, context).vertex_count(), 3);

  const Topology topology = topology_of(plate), fine = refined(topology, context);
  int boundary = 0;
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    boundary += topology.is_boundary(edge) && topology.is_sharp(edge) && topology.leads_edge(edge);
  expect("boundary edges", boundary, 16);
  Fan fan;
  fine.find_fan(fine.vertex_corner[topology.vertex_count()], fan);
  expect("valence", fan.closed ? fan.spokes.size() : 0, 4);
  expect("weights", multiply(subdivision_matrix(topology, fine, context), plate.points, context).maxCoeff(), 2);
  const std::vector<Index> first{0};
  expect("excerpt", excerpt(topology, first).vertices.size(), 4);
  expect("order", line_order(topology).size(), 25);
  const auto flat = [](double s, double t) { return Eigen::RowVector3d(s, t, 0); };
  expect("grid", measure(grid_mesh(QuadGrid{{3, 2}, {false, false}}, flat), context).area, 1, 1e-9);
}

void use_surfaces_and_spaces(const ControlMesh& plate, Context& context)
{
  Hierarchy hierarchy(topology_of(plate));
  hierarchy.refine_all(context);
  expect("local", refined_at(hierarchy, {Cell{1, 0}}, context).depth(), 2);
  expect("grading", Grading(topology_of(plate), {}).has_targets(), 0);
  const auto surface = std::make_shared<const Surface>(plate, hierarchy, BoundaryBasis::mirrored, context);
  const Patch& patch = surface->patch(Cell{1, 5});
  expect("partition of unity", patch.basis(0.3, 0.6).row(d0).sum(), 1);
  expect("nodes", surface->nodes(Cell{1, 5}).size(), patch.size);
  expect("table", patch.table(Sampling{Sampling::Kind::gauss, 3}).points(), 9);
  expect("rule", gauss_rule(1).points.at(0), 0.5);
  expect("spline", cubic_b_splines(0)(0, 1), 2.0 / 3);
  expect("plain", (tile_patch(0).basis(0.2, 0.1) - plain_basis(0.2, 0.1)).norm(), 0);

  const Space space(SplineBasis(surface, {}, 0, context), context);
  expect("DOFs", space.dof_count(), 81);
  expect("elements", space.element_count(), 64);
  expect("element", space.element_of(space.cells()[7]), 7);
  expect("element's DOFs", space.dofs(7).size(), space.patch(7).size);
  expect("coarser", space.splines()->coarser(context).dof_count(), 25);
  expect("node values", space.splines()->node_values(Vector::Ones(81)).at(1).sum(), 81);
  std::vector<Side> sides;
  space.add_sides(0, sides);
  expect("sides", sides.size(), 2);
  expect("polynomials", polynomial_space(surface, {}, Polynomials{2, false}, context).dof_count(), 17 * 17);

  const DisplayShape shape{1};
  const DisplayMesh shown = display_mesh(*surface, shape, context);
  expect("samples", sample(*surface, shown, shape, {}, false, context).points.maxCoeff(), 2);
  expect("polygons", tessellate(plate, *surface, shape, {}, false, context).surface.faces.size(), 64);
  expect("portion", limit_surface(plate, LimitOptions{1}, context, Portion{{0, 1}, Share{}}).faces.size(), 8);
  expect("edges", edge_curves(plate, context).curves.size(), 64);
  const LimitBasis limit(with_curves_last(plate, 0, context), context);
  const std::vector<Place> places = limit.vertex_places();
  expect("limit points", (multiply(limit.rows_at(places, context), plate.points, context) - plate.points).norm(), 0);
  const std::vector<bool> left = Where(plate, context).holds("x == 0", "Where");
  expect("where", std::accumulate(left.begin(), left.end(), 0), 8);
}

void use_expressions()
{
  const Expression formula = parse("x^3 * k", "Formula", Scope{{{"k", 1}}}) + Expression::variable(variable::t);
  expect("variables", formula.variables().size(), 3);
  expect("derivative", evaluate_at(formula.derivative(variable::x), 1, [](int, Index) { return 2.0; })[0], 24);
  expect("constant", dot(VectorExpression{1, 2, 3}, VectorExpression{1, 1, 1}).constant().value_or(0), 6);
  const auto at_pole = [](int index, Index) { return index == variable::z || index == variable::nz ? 1.0 : 0.0; };
  expect("gradient", evaluate_at(surface_gradient(position()[0])[0], 1, at_pole)[0], 1);
  expect("Laplacian", evaluate_at(surface_laplacian(position()[2], 2), 1, at_pole)[0], -2);
  std::array<double, Program::padding> x{3}, square{};
  const double* variables[variable::first_array] = {x.data()};
  double* results[] = {square.data()};
  Program({parse("x*x", "Square", {})}).evaluate(variables, 1, results);
  expect("program", square[0], 9);
  expect("words", function_names().empty() || constant_names().empty() || variable_names({}).empty(), 0);
  try {
    parse("1 + )", "Formula", {});
    ++failures;
  } catch (const ParseError& error) {
    expect("column", error.column, 5);
  }
}

void use_solvers(const ControlMesh& plate, Context& context)
{
  // u = y, so the flux through the top is the plate's width.
  const Problem problem{
      "0", "1", "0", {{"y == 0", "0"}, {"y == 2", "2"}}, {}, {}, {}, "y", false, CurvatureMethod::exact};
  const Discretisation discretisation{
      1, 7, 3, 1e8, DirichletMethod::exact, BoundaryBasis::complete, Refinement::uniform, 1e-3, 1000, Solver::direct};
  const Picks picks = pick_conditions(plate, problem, context);
  const auto is_fixed = [](const Pick& pick) { return pick.kind == ConditionKind::dirichlet; };
  expect("picks", std::count_if(picks.edges.begin(), picks.edges.end(), is_fixed), 8);

  const Solution solution = solve(plate, problem, discretisation, context);
  expect("flux", solution.flux.at(1), 2, 1e-7);
  expect("coefficients", solution.coefficients.size(), solution.space->dof_count());
  expect("counts", solution.dofs > 0 && solution.nonzeros > 0 && solution.elements == 64 && solution.levels == 1, 1);
  expect("model", solution.model->mesh.faces.size(), solution.model->topology.face_count());
  const Integrals integrals = integrate(solution, context);
  expect("integral", integrals.integral, 4, 1e-7);
  expect("error", integrals.errors.value_or(Errors{1, 1, 1}).l2, 0, 1e-7);
  expect("display", display(solution, DisplayOptions{1, "T"}, context).faces.size(), 64);

  const auto model = std::make_shared<const Model>(plate, problem, context);
  const auto splines =
      spline_space(*model, hierarchy_for(*model, discretisation, context), BoundaryBasis::mirrored, context);
  expect("in splines", solve_in(model, splines, discretisation, context).flux.at(1), 2, 1e-7);
  const Method linear = method_named("Lagrange 1");
  const Discretisation suited = suited_to(linear, discretisation);
  require_method_fits(linear, *model, lowest_level(linear, *model));
  expect("in polynomials", solve_in(model, space_of(linear, *model, suited, context), suited, context).dofs, 81);

  const Modes modes = find_modes(plate, 2, "1", discretisation, context);
  expect("eigenvalue", modes.pairs.values[0], pi * pi / 2, 1e-5);
  expect("modes", modes.pairs.vectors.rows(), modes.space->dof_count());
  expect("shown modes", display(modes, 1, context).faces.size(), 64);
  expect("dense", dense_eigenpairs(3 * Columns::Identity(2, 2)).values[0], 3);

  HeatFlow flow(plate, problem, "y", Timeline{1, 2}, discretisation, context);
  expect("steady", flow.integrals(flow.at(1, context), context).integral, 4, 1e-6);
  expect("states", flow.kept_states() > 0 && flow.solver_setups() > 0 && most_steps > most_modes, 1);
}

} // namespace

int main()
{
  Host host;
  const ControlMesh plate = repair(benchmark_mesh(BenchmarkShape::plate, host), true, host);
  use_meshes(plate, host);
  use_surfaces_and_spaces(plate, host);
  use_expressions();
  use_solvers(plate, host);
  expect("reports", host.reports > 0, 1);
  return failures;
}
