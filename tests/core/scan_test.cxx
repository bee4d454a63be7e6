#include "forms/integrate.h"
#include "sample_meshes.h"
#include "space/spaces.h"
#include "subdiv/solve.h"

#include <gtest/gtest.h>

#include <random>

namespace subdiv {
namespace {

/// The unit square in 2 `side`^2 uneven triangles, in no order.
ControlMesh scanned_square(int side)
{
  ControlMesh mesh = samples::grid(side, side);
  std::mt19937 random(4);
  for (auto point : mesh.points.rowwise())
    for (int axis = 0; axis < 2; ++axis) {
      const bool is_inside = point[axis] > 0 && point[axis] < side;
      point[axis] = (point[axis] + (is_inside ? std::uniform_real_distribution(-0.2, 0.2)(random) : 0)) / side;
    }
  std::vector<std::vector<Index>> triangles;
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Span quad = mesh.faces[face];
    const auto first = static_cast<Index>(random() % 2);
    triangles.push_back({quad[first], quad[first + 1], quad[first + 2]});
    triangles.push_back({quad[first + 2], quad[(first + 3) % 4], quad[first]});
  }
  std::shuffle(triangles.begin(), triangles.end(), random);
  mesh.faces = {};
  for (const std::vector<Index>& triangle : triangles)
    mesh.faces.add(triangle);
  return mesh;
}

/// A flat disc of triangles around one vertex, and a ring of quads around those.
ControlMesh disc_with_pole(Index valence)
{
  ControlMesh mesh;
  mesh.points.setZero(2 * valence + 1, 3);
  for (Index spoke = 0; spoke < valence; ++spoke) {
    const double angle = 2 * pi * spoke / valence;
    const Index inner = 1 + 2 * spoke, next = 1 + 2 * ((spoke + 1) % valence);
    mesh.points.row(inner) << 0.8 * std::cos(angle), 0.8 * std::sin(angle), 0;
    mesh.points.row(inner + 1) = mesh.points.row(inner) / 0.8;
    mesh.faces.add({0, inner, next});
    mesh.faces.add({inner, inner + 1, next + 1, next});
  }
  return mesh;
}

TEST(Scans, AggregationAgreesWithTheDirectSolverInFewIterations)
{
  const ControlMesh mesh = scanned_square(64);
  for (const std::string diffusivity : {"1", "exp(9*x)"})
    for (const bool is_held : {true, false}) {
      Problem problem;
      problem.source = "cos(pi*x)";
      problem.diffusivity = diffusivity;
      problem.reaction = is_held ? "0" : "1e-3";
      problem.dirichlet_boundaries.resize(is_held ? 1 : 0);
      ThreadedContext context(2);
      const Solution iterated = solve(mesh, problem, {0}, context);
      Discretisation direct{0};
      direct.solver = Solver::direct;
      const Vector expected = solve(mesh, problem, direct, context).coefficients;
      EXPECT_LT((iterated.coefficients - expected).norm(), 1e-7 * expected.norm());
      EXPECT_GT(iterated.iterations, 3);
      EXPECT_LT(iterated.iterations, 25);
    }
}

TEST(Scans, TheShallowRuleAddsLittleToTheError)
{
  const ControlMesh mesh = scanned_square(48);
  Problem problem;
  problem.exact_solution = "sin(3*x)*cos(2*y)";
  Context context;
  const auto error = [&](Discretisation discretisation) {
    return integrate(solve(mesh, problem, discretisation, context), context).errors.value_or(Errors()).l2;
  };
  EXPECT_LT(error({0}), 1.1 * error({0, 5, 3}));
}

TEST(Scans, APoleHoldsALinearSolution)
{
  Problem problem;
  problem.exact_solution = "1 + 2*x - y";
  for (const int levels : {0, 1}) {
    Context context;
    const Solution solution = solve(disc_with_pole(50), problem, {levels, 14}, context);
    EXPECT_LT(integrate(solution, context).errors.value_or(Errors{1}).l2, 1e-6);
  }
}

} // namespace
} // namespace subdiv
