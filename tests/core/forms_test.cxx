#include "expression/node.h"
#include "forms/assemble.h"
#include "forms/integrate.h"
#include "forms/nitsche.h"
#include "forms/solve.h"
#include "mesh/local_refinement.h"
#include "sample_meshes.h"
#include "space/field.h"
#include "space/spaces.h"
#include "surface/nearest_points.h"

#include <gmock/gmock.h>

#include <Eigen/Geometry>

#include <random>

namespace subdiv {
namespace {

constexpr Quadrature shallow_rule{3, 1};

/// One thing to do with a field, both as a symbol and on its values.
struct Probe
{
  int kind, field;
  Eigen::RowVector3d direction;

  Expression of(const Expression& function) const
  {
    const VectorExpression along{direction[0], direction[1], direction[2]};
    const MatrixExpression second = hessian(function);
    const std::array choices{function, dot(along, grad(function)), lap(function), dot(along, second[1]),
                             div(position()[0] * grad(function))};
    return choices[kind];
  }

  double of(const FieldValue& at) const
  {
    const double laplacian = at.hessians[field].trace();
    const std::array choices{at.values[field], direction.dot(at.gradients.row(field)), laplacian,
                             direction.dot(at.hessians[field].row(1)),
                             at.position[0] * laplacian + at.gradients(field, 0)};
    return choices[kind];
  }
};

/// A locally refined space on a mesh of every kind in turn.
class RandomForms : public testing::TestWithParam<unsigned>
{
protected:
  RandomForms()
  {
    Hierarchy hierarchy(topology_of(mesh));
    if (GetParam() % 2 == 1) {
      hierarchy.refine_all(context);
      hierarchy = refined_at(hierarchy, {{1, static_cast<Index>(random() % hierarchy[1].core_faces)}}, context);
    }
    space = std::make_shared<Space>(
        SplineBasis(std::make_shared<Surface>(mesh, std::move(hierarchy), BoundaryBasis::complete, context), {}, 0,
                    context),
        context);
  }

  double uniform() { return std::uniform_real_distribution(-1.0, 1.0)(random); }
  Vector random_pair()
  {
    return Vector::NullaryExpr(2 * space->dof_count(), [&] { return uniform(); });
  }
  Probe random_probe(int kinds)
  {
    return {static_cast<int>(random() % kinds), static_cast<int>(random() % 2), {uniform(), uniform(), uniform()}};
  }

  /// The Gauss points of the rule, one by one, each with its share of the area.
  void add_points(Cell cell, const Place& place)
  {
    const Surface& surface = space->surface();
    if (const Index element = space->element_of(cell); element != no_index) {
      const Span nodes = surface.nodes(cell);
      return add_points(surface.patch(cell),
                        surface.points(cell.level)(std::vector(nodes.begin(), nodes.end()), Eigen::all), place,
                        shallow_rule.depth);
    }
    for (Index corner = 0; corner < surface.hierarchy().sides(cell); ++corner)
      add_points(surface.hierarchy().child(cell, corner), place.child(corner));
  }

  void add_points(const Patch& patch, const Matrix& nodes, Place place, int depth)
  {
    if (!patch.regular && (depth > 0 || patch.transient)) {
      for (Index corner = 0; corner < patch.sides; ++corner)
        add_points(*patch.children()[corner].patch, multiply(patch.children()[corner].weights, nodes, context),
                   place.child(corner), depth - 1);
      return;
    }
    const Rule rule = gauss_rule(3);
    for (int point = 0; point < 9; ++point) {
      place.u = rule.points[point % 3];
      place.v = rule.points[point / 3];
      const Points jet = patch.basis(place.u, place.v).lazyProduct(nodes);
      places.push_back(place);
      areas.push_back(rule.weights[point % 3] * rule.weights[point / 3] * jet.row(du).cross(jet.row(dv)).norm());
    }
  }

  InteriorEdges some_interior_edges() const
  {
    const Topology& topology = space->surface().hierarchy()[0].topology;
    InteriorEdges edges;
    for (Index corner = 0; corner < topology.corner_count(); corner += 5)
      if (!topology.is_boundary(corner))
        edges.corners.push_back({corner, topology.across[corner]});
    return edges;
  }

  Context context;
  std::mt19937 random{GetParam()};
  ControlMesh mesh = samples::random_mesh(GetParam(), static_cast<samples::Features>(GetParam() % 3));
  std::shared_ptr<const Space> space;
  std::vector<Place> places;
  std::vector<double> areas;
};

TEST_P(RandomForms, EqualPlainQuadratureOfTheirIntegrand)
{
  for (Index face = 0; face < mesh.faces.size(); ++face)
    add_points({0, face}, {face});
  // Of first derivatives alone in some draws, which take another kernel.
  const int kinds = GetParam() % 4 < 2 ? 5 : 2;
  std::vector<std::array<Probe, 2>> products(4);
  Expression integrand = dot(grad(trial(0)), grad(test(0))) + trial(1) * test(1);
  for (auto& [on_test, on_trial] : products) {
    on_test = random_probe(kinds);
    on_trial = random_probe(kinds);
    integrand = integrand + (2 + position()[1]) * on_test.of(test(on_test.field)) *
                                (on_trial.of(trial(on_trial.field)) - normal()[2]);
  }
  const Vector tests = random_pair(), trials = random_pair();
  const Field v = unstacked(space, tests), u = unstacked(space, trials);
  Vector terms(places.size());
  for (Index point = 0; point < terms.size(); ++point) {
    const FieldValue at_v = *v.at(places[point]), at_u = *u.at(places[point]);
    terms[point] = at_u.gradients.row(0).dot(at_v.gradients.row(0)) + at_u.values[1] * at_v.values[1];
    for (const auto& [on_test, on_trial] : products)
      terms[point] += (2 + at_u.position[1]) * on_test.of(at_v) * (on_trial.of(at_u) - at_u.normal[2]);
    terms[point] *= areas[point];
  }

  const PointSet points{places, Vector::Map(areas.data(), size_of(areas))};
  const PointSet few{{places.begin(), places.begin() + 200}, points.values.topRows(200)};
  for (const auto& [form, count] :
       {std::pair(over(faces, integrand), size_of(places)), {over(few, point_value(0) * integrand), 200}}) {
    const Assembled system = assemble(*space, form, {shallow_rule}, context);
    Vector product;
    system.matrix.apply(trials, product, context);
    EXPECT_NEAR(tests.dot(product - system.load()), terms.head(count).sum(),
                1e-10 * terms.head(count).cwiseAbs().sum());
  }
}

TEST_P(RandomForms, HaveTheDifferenceQuotientOfTheirResidualAsTangent)
{
  const auto random_energy = [&](bool across) {
    const auto probed = [&](const Probe& probe) { return probe.of(trial(probe.field)); };
    const Expression first = probed(random_probe(5)), second = probed(random_probe(2));
    return first * first * apply(Operation::cos, trial(0)) + first * (across ? other(second) : second) * trial(1);
  };
  const Edges rim = boundary_edges(space->surface().hierarchy()[0].topology);
  const Form energy = over(faces, random_energy(false)) + over(rim, random_energy(false)) +
                      over(some_interior_edges(), random_energy(true));
  const Form drift = over(faces, trial(0) * trial(1) * dot(grad(trial(0)), position()) * test(1));
  const Vector state = random_pair(), step = random_pair();
  for (const Form& residual : {variation(energy), variation(energy) + drift}) {
    Assembler assembler(*space, tangent(residual), shallow_rule);
    const auto residual_at = [&](double along) {
      const Matrix moved = unstacked(space, state + along * step).coefficients;
      return Vector(-assembler.loads({&moved}, context).load());
    };
    const Matrix at = unstacked(space, state).coefficients;
    const Assembled system = assembler.system({&at}, context);
    Vector slope;
    system.matrix.apply(step, slope, context);
    EXPECT_LT((slope - (residual_at(1e-5) - residual_at(-1e-5)) / 2e-5).norm(), 1e-7 * slope.norm());
    EXPECT_EQ(system.symmetric, residual.integrals.size() == 3);
  }
}

TEST_P(RandomForms, SeeTheSamePointsFromBothSidesOfAnEdge)
{
  const Matrix function = random_pair().head(space->dof_count());
  const Expression gap = norm(position() - other(position())), step = jump(given());
  const Matrix integrals =
      integrate(*space, {1, gap, step * step}, {{4, 2}, {}, {&function}}, context, some_interior_edges()).values;
  EXPECT_GT(integrals.col(0).minCoeff(), 0);
  EXPECT_LT(integrals.col(1).sum(), 1e-12 * mesh.size() * integrals.col(0).sum());
  EXPECT_LT(integrals.col(2).sum(), 1e-24 * integrals.col(0).sum());
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomForms, testing::Range(0U, 6U));

TEST(Forms, MeetTheDivergenceTheoremOnEachFace)
{
  Context context;
  const ControlMesh mesh = samples::benchmark("hemisphere");
  const Space space(SplineBasis(std::make_shared<Surface>(mesh, context), {}, 0, context), context);
  const Expression potential = position()[0] * position()[1] * position()[2] + position()[0];
  Edges all;
  for (Index corner = 0; corner < size_of(mesh.faces.items); ++corner)
    all.corners.push_back(corner);
  const Matrix inside = integrate(space, {lap(potential)}, {{8, 14}}, context).values;
  const Matrix across = integrate(space, {dot(grad(potential), conormal())}, {{8, 14}}, context, all).values;
  for (Index face = 0; face < mesh.faces.size(); ++face)
    EXPECT_NEAR(inside(face, 0), across.middleRows(4 * face, 4).sum(), 1e-8);
}

TEST(Forms, HoldAValueOnTheBorderOfADomain)
{
  Context context;
  const ControlMesh mesh = samples::grid(6, 6);
  const Topology topology = topology_of(mesh);
  SpaceOptions options;
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Points corners = mesh.points(mesh.faces[face], Eigen::all);
    options.domain.push_back(corners.leftCols(2).minCoeff() >= 1 && corners.leftCols(2).maxCoeff() <= 4 ? 1 : 0);
  }
  Edges border;
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    if (options.domain[topology.face_of(edge)] && !options.domain[topology.face_of(topology.across[edge])])
      border.corners.push_back(edge);
  const auto space = spline_space(mesh, options, context);
  const Expression x = position()[0], y = position()[1], harmonic = x * x - y * y + x * y;
  const Form form = over(faces, 2 * dot(grad(trial()), grad(test()))) + held(*space, border, 2, harmonic);
  const Field solution = solve(space, form, {}, {{{4}}}, context);
  const Expression error = given() - harmonic;
  const Matrix integrals = integrate(*space, {1, error * error}, {{4}, {}, {&solution.coefficients}}, context).values;
  EXPECT_NEAR(integrals.col(0).sum(), 9, 1e-12);
  EXPECT_LT(std::sqrt(integrals.col(1).sum()), 1e-8);
}

TEST(Forms, SayWhatIsWrongWithThem)
{
  Context context;
  const Space space(SplineBasis(std::make_shared<Surface>(samples::grid(2, 2), context), {}, 0, context), context);
  const auto failure = [&](const Expression& integrand) -> std::string {
    try {
      assemble(space, over(faces, integrand), {}, context);
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_THAT(failure(trial() * trial() * test()), testing::HasSubstr("not linear in the unknowns"));
  EXPECT_THAT(failure(trial() * test() + 1), testing::HasSubstr("linear in the test functions"));
  EXPECT_THAT(failure(jump(trial()) * test()), testing::HasSubstr("only on interior edges"));
  EXPECT_THAT(failure(given(2) * test()), testing::HasSubstr("given(2)"));
  EXPECT_THROW(grad(lap(trial())), InputError);
}

TEST(Field, HasTheDerivativesOfAPolynomialAtAnyPoint)
{
  Context context;
  const ControlMesh mesh = samples::grid(6, 6);
  const auto space =
      std::make_shared<Space>(SplineBasis(std::make_shared<Surface>(mesh, context), {}, 0, context), context);
  // Uniform B-splines reproduce x y from its values at their vertices.
  Field field{space, Matrix(space->dof_count(), 1)};
  for (Index vertex = 0; vertex < mesh.vertex_count(); ++vertex)
    field.coefficients(space->splines()->dof(0, vertex), 0) = mesh.points(vertex, 0) * mesh.points(vertex, 1);
  const NearestPlaces nearest = nearest_places(mesh, Points{{2.3, 4.9, 0.5}}, context);
  const FieldValue value = *field.at(nearest.places[0]);
  EXPECT_NEAR(nearest.distances[0], 0.5, 1e-12);
  EXPECT_NEAR(value.values[0], 2.3 * 4.9, 1e-10);
  EXPECT_LT((value.gradients - Eigen::RowVector3d(4.9, 2.3, 0)).norm(), 1e-10);
  EXPECT_NEAR(value.hessians[0](0, 1), 1, 1e-10);
  EXPECT_NEAR(multiply(evaluation_matrix(*space, nearest.places, context), field.coefficients, context)(0, 0),
              2.3 * 4.9, 1e-10);
}

} // namespace
} // namespace subdiv
