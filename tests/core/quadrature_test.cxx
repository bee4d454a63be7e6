#include "forms/assemble.h"
#include "forms/integrate.h"
#include "sample_meshes.h"
#include "space/spaces.h"
#include "subdiv/solve.h"

#include <gtest/gtest.h>

#include <random>

namespace subdiv {
namespace {

/// The integral of a formula over a mesh's faces, or over its boundary.
double integral_of(const ControlMesh& mesh, const std::string& formula, Context& context, int levels = 0,
                   bool on_boundary = false)
{
  const auto space = spline_space(mesh, {levels}, context);
  const Domain domain = on_boundary ? Domain(boundary_edges(space->surface().hierarchy()[0].topology)) : faces;
  return integrate(*space, {parse(formula, "Formula", {})}, {}, context, domain).values.sum();
}

double integral_of(const std::string& mesh, const std::string& formula, int levels = 0, bool on_boundary = false)
{
  Context context;
  const double integral = integral_of(samples::benchmark(mesh), formula, context, levels, on_boundary);
  EXPECT_TRUE(context.notes().empty()) << formula;
  return integral;
}

std::string in_full(double number)
{
  std::ostringstream digits;
  digits.precision(17);
  digits << "(" << number << ")";
  return digits.str();
}

TEST(Quadrature, FindsShapesOfAnySizeAnywhere)
{
  std::mt19937 random(2);
  std::uniform_real_distribution<double> share(0, 1);
  for (int draw = 0; draw < 60; ++draw) {
    const double size = 0.3 * std::pow(10, -6 * share(random)), angle = draw % 3 == 0 ? 0 : 6 * share(random);
    const std::string r = in_full(size), c = in_full(std::cos(angle)), s = in_full(std::sin(angle));
    const std::string dx = "(x - " + in_full(0.5 + share(random)) + ")",
                      dy = "(y - " + in_full(0.5 + share(random)) + ")";
    const std::string p = text("(", c, "*", dx, " + ", s, "*", dy, ")"),
                      q = text("(", c, "*", dy, " - ", s, "*", dx, ")");
    const std::vector<std::pair<std::string, double>> shapes{
        {text("hypot(", p, ", ", q, ") < ", r), pi},
        {text("exp(-(", p, "^2 + 4*", q, "^2)/", r, "^2) > exp(-1)"), pi / 2},
        {text("abs(", p, ") < ", r, " and abs(", q, ") < ", r, "/50"), 0.08},
        {text("max(abs(", p, "), abs(", q, ")) < ", r), 4},
        {text("abs(", p, ") + abs(", q, ") < ", r), 2},
        {text(p, " > 0 and ", q, " > 0 and ", p, " + 9*", q, " < ", r), 1.0 / 18},
        {text("max(0, 1 - (", p, "^2 + ", q, "^2)/", r, "^2)"), pi / 2}};
    for (const auto& [formula, area] : shapes)
      ASSERT_NEAR(integral_of(draw % 2 == 0 ? "plate" : "plate_irregular", formula) / size / size / area, 1, 1e-4)
          << draw << ": " << formula;
  }
}

TEST(Quadrature, FindsADiscOnEveryVertex)
{
  Context context;
  const ControlMesh mesh = samples::benchmark("plate_irregular");
  const auto space = spline_space(mesh, {0}, context);
  const Surface& surface = space->surface();
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Span nodes = surface.nodes({0, face});
    Eigen::RowVector3d at = surface.origin();
    for (Index node = 0; node < nodes.size(); ++node)
      at += surface.patch({0, face}).basis(0, 0)(d0, node) * surface.points(0).row(nodes[node]);
    if (at.head<2>().minCoeff() > 0.01 && at.head<2>().maxCoeff() < 1.99) {
      const std::string disc = text("hypot(x - ", in_full(at[0]), ", y - ", in_full(at[1]), ") < 1e-4");
      EXPECT_NEAR(integral_of(mesh, disc, context) / (pi * 1e-8), 1, 1e-4) << disc;
    }
  }
}

TEST(Quadrature, FollowsStripesAndSteps)
{
  for (const char* mesh : {"plate", "plate_irregular"}) {
    EXPECT_NEAR(integral_of(mesh, "abs(x - 0.7) < 1e-7") / 4e-7, 1, 1e-5);
    EXPECT_NEAR(integral_of(mesh, "x < 1") / 2, 1, 1e-6);
    EXPECT_NEAR(integral_of(mesh, "floor(5*x)") / 18, 1, 1e-6);
    EXPECT_NEAR(integral_of(mesh, "x % 0.1 < 0.02 and y % 0.2 < 0.1"), 0.4, 1e-6);
    EXPECT_NEAR(integral_of(mesh, "abs(x - 0.7) < 1e-5", 1, true) / 4e-5, 1, 1e-7);
    EXPECT_NEAR(integral_of(mesh, "hypot(x - 0.3, y) < 1e-3", 0, true) / 2e-3, 1, 1e-7);
  }
}

// The benchmark sphere is round to about 1e-4.
TEST(Quadrature, FollowsSwitchesOnACurvedSurfaceAndInItsNormal)
{
  EXPECT_NEAR(integral_of("sphere", "z > 0.3") / (1.4 * pi), 1, 2e-3);
  EXPECT_NEAR(integral_of("sphere", "max(0, 0.6*nx + 0.8*nz)") / pi, 1, 2e-3);
  // The curvature of any closed convex surface maps a cap of normals onto itself.
  Context context;
  const auto space = spline_space(samples::benchmark("sphere"), {1}, context);
  const VectorExpression n = normal();
  const Expression curvature = dot(n, cross(partial(n, 0), partial(n, 1))) * dot(n, cross(dual(0), dual(1)));
  const Expression cap = parse("0.6*nx + 0.8*ny > 1 - 1e-4", "Cap", {});
  EXPECT_NEAR(integrate(*space, {cap * curvature}, {}, context).values.sum() / (2e-4 * pi), 1, 5e-3);
}

TEST(Quadrature, RoundingIsNoSwitch)
{
  ControlMesh tilted = samples::benchmark("plate_irregular");
  tilted.points.col(2) = 0.3 * tilted.points.col(0);
  Context context;
  EXPECT_NEAR(integral_of(tilted, "1 + abs(z - 0.3*x) + max(ny, 0)", context, 1), 4 * std::hypot(1, 0.3), 1e-6);
  EXPECT_TRUE(context.notes().empty());
}

TEST(Quadrature, WarnsOfAPatternTooFineToFollow)
{
  Context context;
  EXPECT_NEAR(integral_of(samples::grid(1, 1), "sin(1e5*x) > 0", context), 0.5, 0.05);
  ASSERT_EQ(context.notes().size(), 1U);
  EXPECT_TRUE(context.notes()[0].warning);
}

TEST(Quadrature, AMatrixAndALoadFollowSwitchesToo)
{
  Context context;
  const auto space = spline_space(samples::benchmark("plate_irregular"), {1, Refinement::graded}, context);
  const Expression disc = parse("hypot(x - 0.1, y - 1.1) < 0.07", "Disc", {}), u = trial(), v = test();
  Assembled mass = assemble(*space, over(faces, disc * (u - 1) * v), {}, context);
  Vector product;
  mass.scalar().apply(Vector::Ones(space->dof_count()), product, context);
  EXPECT_NEAR(mass.loads[0].sum(), 0.0049 * pi, 1e-8);
  EXPECT_LT((product - mass.loads[0]).norm(), 1e-15);
}

TEST(Quadrature, TheAutomaticRuleIsFinerWhereFacesAreDistorted)
{
  ControlMesh mesh = samples::benchmark("torus_7");
  std::mt19937 random(3);
  for (double& coordinate : mesh.points.reshaped())
    coordinate += std::uniform_real_distribution(-0.06, 0.06)(random);
  Context context;
  const auto space = spline_space(mesh, {0}, context);
  const auto areas = [&](Quadrature quadrature) -> Matrix {
    return integrate(*space, {1}, {quadrature}, context).values;
  };
  const Matrix exact = areas({8, 12});
  EXPECT_LT(20 * (areas({}) - exact).norm(), (areas({3, 7}) - exact).norm());
}

} // namespace
} // namespace subdiv
