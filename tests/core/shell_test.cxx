#include "sample_meshes.h"

#include "equations/shell/equilibrium.h"
#include "studies/quad_grid.h"
#include "subdiv/shell.h"
#include "surface/nearest_points.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <Eigen/Geometry>

#include <random>

namespace subdiv {
namespace {

using Place3 = Eigen::RowVector3d;
using testing::HasSubstr;

constexpr double steel = 2.1e11, steel_density = 7850;

double plate_stiffness(double thickness)
{
  return steel * std::pow(thickness, 3) / (12 * (1 - 0.3 * 0.3));
}

ControlMesh rectangle(double length, double width, int along, int across)
{
  return grid_mesh({{along, across}, {false, false}},
                   [&](double s, double t) { return Place3(length * s, width * t, 0); });
}

/// Flat strips of width 0.1 along y, each from one point of the xz plane to another, and joined by creases.
ControlMesh frame_of(const std::vector<std::array<double, 4>>& members)
{
  ControlMesh raw;
  for (const auto& ends : members) {
    const ControlMesh strip = grid_mesh({{4, 1}, {false, false}}, [&](double s, double t) {
      return Place3(ends[0] + s * (ends[2] - ends[0]), 0.1 * t, ends[1] + s * (ends[3] - ends[1]));
    });
    const Index first = raw.vertex_count();
    raw.points.conservativeResize(first + strip.vertex_count(), 3);
    raw.points.bottomRows(strip.vertex_count()) = strip.points;
    for (Index face = 0; face < strip.faces.size(); ++face) {
      std::vector<Index> ids;
      for (const Index vertex : strip.faces[face]) {
        Index same = 0;
        while ((raw.points.row(same) - strip.points.row(vertex)).norm() > 1e-12)
          ++same;
        ids.push_back(same);
      }
      raw.faces.add(ids);
      for (int side = 0; side < 4; ++side)
        if (ids[side] < first && ids[(side + 1) % 4] < first)
          raw.creases.push_back({ids[side], ids[(side + 1) % 4], infinitely_sharp});
    }
  }
  Context context;
  return repair(raw, false, context);
}

ShellProblem steel_wall(ShellAnalysis analysis, double thickness, std::vector<ShellProblem::Support> supports = {})
{
  ShellProblem problem;
  problem.analysis = analysis;
  problem.thickness = text(thickness);
  problem.supports = std::move(supports);
  return problem;
}

/// A solution with its mesh and notes.
struct SolvedShell
{
  SolvedShell(ControlMesh cage, const ShellProblem& problem, const ShellOptions& options)
      : mesh(std::move(cage)), solution(solve_shell(mesh, problem, options, context))
  {
  }
  SolvedShell(ControlMesh cage, const ShellProblem& problem, int levels, bool assumed_strain = true)
      : SolvedShell(std::move(cage), problem, {levels, Refinement::uniform, 3, 1e8, assumed_strain, false})
  {
  }

  Vector at(const Place3& point, double load_factor = 1)
  {
    return solved_field(solution, load_factor).field.at(nearest_places(mesh, point, context).places[0])->values;
  }
  /// A point array at the point of the display that is nearest to `point`.
  Eigen::RowVectorXd shown(const std::string& name, const Place3& point)
  {
    if (surface.point_arrays.empty())
      surface = display(solution, 1, solution.levels, context);
    Index nearest = 0;
    (surface.points.rowwise() - point).rowwise().squaredNorm().minCoeff(&nearest);
    const auto is_named = [&](const Array& array) { return array.name == name; };
    return std::find_if(surface.point_arrays.begin(), surface.point_arrays.end(), is_named)->values.row(nearest);
  }
  std::string said(bool warnings) const
  {
    std::string all;
    for (const Note& note : context.notes())
      all += note.warning == warnings ? note.text + "\n" : "";
    return all;
  }
  double value(Index mode = 0) const { return solution.modes.values[mode]; }
  Place3 reaction() const { return solution.states.back().reactions.colwise().sum(); }

  Context context;
  ControlMesh mesh;
  ShellSolution solution;
  Tessellation surface;
};

#define EXPECT_WITHIN(actual, expected, share) EXPECT_NEAR((actual) / (expected), 1, share)

ShellProblem roof_problem()
{
  ShellProblem problem = steel_wall(ShellAnalysis::statics, 0.25, {{"near(x, 0) || near(x, 50)", "yz"}});
  problem.youngs_modulus = "4.32e8";
  problem.poisson_ratio = "0";
  problem.surface_force = {"0", "0", "-90"};
  return problem;
}

ShellProblem dome_problem(ShellAnalysis analysis, double force)
{
  ShellProblem problem = steel_wall(analysis, 0.04);
  problem.youngs_modulus = "6.825e7";
  problem.point_forces = {{{10, 0, 0}, {force, 0, 0}},
                          {{-10, 0, 0}, {-force, 0, 0}},
                          {{0, 10, 0}, {0, -force, 0}},
                          {{0, -10, 0}, {0, force, 0}}};
  return problem;
}

// The figures without the assumed strain are those of an independent solver on the same cages.
TEST(Shell, TheRoofSagsAsPublished)
{
  const Place3 edge(25, 16.07, 19.15);
  SolvedShell roof(samples::benchmark("roof"), roof_problem(), 1);
  EXPECT_WITHIN(roof.at(edge)[2], -0.30059, 2e-3);
  EXPECT_LT((roof.reaction() - Place3(0, 0, 90 * roof.solution.area)).norm(), 1e-10 * 90 * roof.solution.area);
  EXPECT_EQ(roof.solution.rigid_motions, 1);
  EXPECT_EQ(roof.said(true), "");
  EXPECT_WITHIN(SolvedShell(roof.mesh, roof_problem(), 0, false).at(edge)[2], -0.30021, 2e-4);
}

TEST(Shell, ThePinchedCylinderDentsAsPublished)
{
  ShellProblem problem = steel_wall(ShellAnalysis::statics, 3, {{"1", "yz"}});
  problem.youngs_modulus = "3e6";
  problem.point_forces = {{{300, 0, 300}, {0, 0, -1}}, {{300, 0, -300}, {0, 0, 1}}};
  SolvedShell tube(samples::benchmark("tube"), problem, 2);
  EXPECT_WITHIN(tube.at({300, 0, 300})[2], -1.8249e-5, 5e-3);
  EXPECT_THAT(tube.said(false), HasSubstr("singular under the point forces, as at (300, 0, 300)"));
  EXPECT_WITHIN(SolvedShell(tube.mesh, problem, 1, false).at({300, 0, 300})[2], -1.779e-5, 1e-3);
}

TEST(Shell, ThePinchedHemisphereMovesAsPublished)
{
  const auto movement = [](int levels, bool assumed_strain) {
    SolvedShell dome(samples::benchmark("dome"), dome_problem(ShellAnalysis::statics, 2), levels, assumed_strain);
    EXPECT_EQ(dome.said(true), "");
    return (dome.at({10, 0, 0})[0] - dome.at({0, 10, 0})[1]) / 2;
  };
  EXPECT_WITHIN(movement(1, true), 0.094, 0.015);
}

TEST(Shell, ASquarePlateSagsAndBendsAsInClosedForm)
{
  // The last two numbers are Timoshenko's moments in the middle and at the middle of an edge, over q a^2.
  for (const auto& [kind, sag, middle, edge] :
       {std::tuple("pinned", 0.00406235, 0.047886, 0.0), std::tuple("clamped", 0.00126532, 0.022905, -0.051334)})
    for (const char* name : {"plate", "plate_irregular"}) {
      ShellProblem problem = steel_wall(ShellAnalysis::statics, 0.01, {{"1", kind}});
      problem.pressure = "100";
      SolvedShell plate(samples::benchmark(name), problem, 3);
      EXPECT_WITHIN(plate.at({1, 1, 0})[2], sag * 1600 / plate_stiffness(0.01), 2e-3) << kind << name;
      EXPECT_WITHIN(plate.reaction()[2], -400, 1e-8);
      if (name != std::string("plate"))
        continue;
      EXPECT_WITHIN(plate.shown("BendingMoment", {1, 1, 0})[0], 400 * middle, 2e-3);
      EXPECT_NEAR(plate.shown("BendingMoment", {0, 1, 0})[0], 400 * edge, 0.2);
      EXPECT_WITHIN(plate.shown("VonMises", {1, 1, 0})[0], 6 * 400 * middle / 1e-4, 2e-3);
    }
}

TEST(Shell, APinnedPlateRingsAndBucklesAsInClosedForm)
{
  const SolvedShell ringing(samples::benchmark("plate"), steel_wall(ShellAnalysis::vibration, 0.01, {{"1", "pinned"}}),
                            2);
  const double lowest = pi / 4 * std::sqrt(plate_stiffness(0.01) / (steel_density * 0.01));
  for (const auto& [mode, ratio] : {std::pair(0, 1.0), {1, 2.5}, {2, 2.5}, {3, 4.0}})
    EXPECT_WITHIN(ringing.value(mode), ratio * lowest, 2e-4);

  ShellProblem problem = steel_wall(ShellAnalysis::buckling, 0.01, {{"1", "z"}});
  problem.edge_forces = {{"near(x, 0)", {"1", "0", "0"}}, {"near(x, 2)", {"-1", "0", "0"}}};
  problem.mode_count = 2;
  SolvedShell buckled(samples::benchmark("plate"), problem, 2);
  EXPECT_WITHIN(buckled.value(0), pi * pi * plate_stiffness(0.01), 2e-4);
  EXPECT_WITHIN(buckled.value(1), 6.25 / 4 * pi * pi * plate_stiffness(0.01), 2e-4);
  EXPECT_NEAR(std::abs(buckled.at({1, 1, 0})[2]), 1, 1e-6);
  EXPECT_EQ(buckled.said(true), "");
}

TEST(Shell, ASphereSwellsAndBucklesAsInClosedForm)
{
  ShellProblem problem = steel_wall(ShellAnalysis::statics, 0.01);
  problem.pressure = "1e6";
  SolvedShell swollen(samples::benchmark("sphere"), problem, 2);
  const double energy = swollen.solution.states[0].strain_energy;
  EXPECT_WITHIN(2 * energy / (1e6 * swollen.solution.area), 1e6 * 0.7 / (2 * steel * 0.01), 2e-3);
  EXPECT_WITHIN(swollen.shown("VonMises", {0, 0, 1})[0], 1e6 / 0.02, 0.02);
  EXPECT_EQ(swollen.said(true), "");

  problem.analysis = ShellAnalysis::buckling;
  problem.pressure = "-1";
  problem.mode_count = 1;
  const SolvedShell crushed(swollen.mesh, problem, 2);
  EXPECT_WITHIN(crushed.value(), 2 * steel * 1e-4 / std::sqrt(3 * 0.91), 0.02);
  EXPECT_EQ(crushed.said(true), "");
}

// A ring buckles at 3 D / R^3 under a pressure that follows it, and at 4 D / R^3 under one that does not.
TEST(Shell, PressureFollowsALongTubeAsItBuckles)
{
  const ControlMesh ring = grid_mesh({{1, 64}, {false, true}}, [](double s, double t) {
    const double radius = 3 / (2 + std::cos(pi / 32));
    return Place3(0.1 * s, radius * std::sin(2 * pi * t), radius * std::cos(2 * pi * t));
  });
  ShellProblem problem = steel_wall(ShellAnalysis::buckling, 0.005, {{"1", "symmetry"}});
  problem.pressure = "-1";
  EXPECT_WITHIN(SolvedShell(ring, problem, 1).value(), 3 * plate_stiffness(0.005), 1e-3);
}

// Lamb's frequencies of a spherical membrane. A spurious mode would show among them.
TEST(Shell, AVeryThinSphereHasNoSpuriousModes)
{
  const auto lamb = [](double n) {
    const double b = n * (n + 1) + 1.9, c = (n * (n + 1) - 2) * 0.91;
    return std::sqrt((b - std::sqrt(b * b - 4 * c)) / 2 * steel / (0.91 * steel_density)) / (2 * pi);
  };
  ShellProblem problem = steel_wall(ShellAnalysis::vibration, 1e-4);
  problem.mode_count = 21;
  for (const int levels : {1, 2}) {
    const SolvedShell sphere(samples::benchmark("sphere"), problem, levels);
    for (Index mode = 0; mode < 21; ++mode)
      EXPECT_WITHIN(sphere.value(mode), lamb(mode < 5 ? 2 : mode < 12 ? 3 : 4), 5e-3) << levels << " " << mode;
  }
}

TEST(Shell, NorHasAThinSphereOfTriangles)
{
  ControlMesh raw;
  const ControlMesh quads = samples::benchmark("sphere");
  raw.points = quads.points;
  for (Index face = 0; face < quads.faces.size(); ++face)
    for (const int first : {0, 2})
      raw.faces.add({quads.faces[face][first], quads.faces[face][first + 1], quads.faces[face][(first + 2) % 4]});
  ShellProblem problem = steel_wall(ShellAnalysis::vibration, 1e-3);
  problem.mode_count = 6;
  const SolvedShell assumed(raw, problem, 1), galerkin(raw, problem, 1, false);
  for (Index mode = 0; mode < 6; ++mode)
    EXPECT_WITHIN(assumed.value(mode), galerkin.value(mode), 0.1);
}

ShellProblem beam_problem(ShellAnalysis analysis, const std::string& root, const std::string& tip, double force)
{
  ShellProblem problem = steel_wall(analysis, 0.002, {{root, "clamped"}});
  problem.poisson_ratio = "0";
  problem.edge_forces = {{tip, {"0", "0", text(-force)}}};
  return problem;
}
constexpr double strip_stiffness = steel * 8e-9 / 12;

TEST(Shell, CreasesAndFinsCarryMoment)
{
  // An L: the arm bends by 1/3, and turns with the top of the post by 1.
  SolvedShell bent(frame_of({{0, 0, 0, 1}, {0, 1, 1, 1}}),
                   beam_problem(ShellAnalysis::statics, "near(z, 0)", "near(x, 1)", 1), 1);
  EXPECT_WITHIN(bent.at({1, 0.05, 1})[2], -4.0 / 3 / strip_stiffness, 2e-4);
  EXPECT_WITHIN(std::abs(bent.shown("BendingMoment", {0, 0.05, 0.5})[2]), 1, 1e-4);
  EXPECT_WITHIN(bent.shown("MembraneForce", {0, 0.05, 0.5})[2], -1, 1e-4);
  // A T: its other arm turns without bending.
  SolvedShell tee(frame_of({{0, 0, 0, 1}, {0, 1, 1, 1}, {0, 1, -1, 1}}),
                  beam_problem(ShellAnalysis::statics, "near(z, 0)", "near(x, 1)", 1), 1);
  EXPECT_WITHIN(tee.at({1, 0.05, 1})[2], -4.0 / 3 / strip_stiffness, 2e-4);
  EXPECT_WITHIN(tee.at({-1, 0.05, 1})[2], 1 / strip_stiffness, 2e-4);
  EXPECT_WITHIN(tee.reaction()[2], 0.1, 1e-8);
}

TEST(Shell, AStepInTheWallAndAHeldRegionAreExactForABeam)
{
  ShellProblem problem = beam_problem(ShellAnalysis::statics, "near(x, 0)", "near(x, 2)", 1);
  problem.thickness = "if(x < 1, 0.004, 0.002)";
  EXPECT_WITHIN(SolvedShell(rectangle(2, 0.1, 8, 1), problem, 0).at({2, 0, 0})[2], -(1 + 7.0 / 8) / 3 / strip_stiffness,
                2e-4);
  problem.thickness = "0.002";
  problem.supports.clear();
  problem.supported_faces = {{"x <= 1", "clamped"}};
  SolvedShell held(rectangle(2, 0.1, 8, 1), problem, 0);
  EXPECT_WITHIN(held.at({2, 0, 0})[2], -1 / (3 * strip_stiffness), 2e-4);
  EXPECT_WITHIN(held.reaction()[2], 0.1, 1e-8);
}

TEST(Shell, AQuarterWithSymmetryActsAsTheWholeInAnyOrientation)
{
  for (const double angle : {0.0, 0.2}) {
    ControlMesh quarter = rectangle(1, 1, 4, 4);
    quarter.point_arrays = {{"u", quarter.points.col(0)}, {"v", quarter.points.col(1)}};
    quarter.points *= Eigen::AngleAxisd(angle, Eigen::Vector3d(1, 2, 2) / 3).toRotationMatrix();
    ShellProblem problem = steel_wall(ShellAnalysis::statics, 0.01,
                                      {{"u < 0.01 || v < 0.01", "symmetry"}, {"u > 0.99 || v > 0.99", "pinned"}});
    problem.pressure = "100";
    EXPECT_WITHIN(SolvedShell(quarter, problem, 1).at({0, 0, 0}).norm(), 0.00406235 * 1600 / plate_stiffness(0.01),
                  2e-4);
  }
}

TEST(Shell, ACantileverFollowsTheElastica)
{
  ShellProblem problem = beam_problem(ShellAnalysis::large_deflection, "near(x, 0)", "near(x, 1)", 4 * strip_stiffness);
  problem.load_steps = 4;
  SolvedShell strip(rectangle(1, 0.1, 8, 1), problem, 2);
  EXPECT_WITHIN(strip.at({1, 0, 0}, 0.25)[2], -0.30172, 2e-4);
  EXPECT_WITHIN(strip.at({1, 0, 0})[2], -0.66996, 2e-4);
  EXPECT_WITHIN(strip.reaction()[2], 0.4 * strip_stiffness, 1e-8);
  const double arm = 1 + strip.at({1, 0, 0})[0];
  EXPECT_WITHIN(strip.shown("BendingMoment", {0, 0.05, 0})[0], 4 * strip_stiffness * arm, 2e-3);
  EXPECT_EQ(strip.said(true), "");
}

// Two clamped struts that are a shallow ridge, and one flat strut.
TEST(Shell, LargeDeflectionStopsAtALimitPointAndAtEulersLoad)
{
  // A sine arch of rise h, pinned, under a sine load: its limit is in closed form, with r^2 = t^2 / 12.
  const double rise = 0.002, ratio = rise * rise / (4 * 0.002 * 0.002 / 12);
  const double limit =
      std::pow(pi, 4) * strip_stiffness * rise * (1 + 2 / std::sqrt(27 * ratio) * std::pow(ratio - 1, 1.5));
  const ControlMesh arch = grid_mesh({{16, 1}, {false, false}}, [&](double s, double t) {
    return Place3(s, 0.1 * t, rise * 3 / (2 + std::cos(pi / 16)) * std::sin(pi * s));
  });
  ShellProblem problem = steel_wall(ShellAnalysis::large_deflection, 0.002, {{"near(x, 0) || near(x, 1)", "pinned"}});
  problem.poisson_ratio = "0";
  for (const double overload : {1.5, 50.0}) {
    problem.surface_force[2] = text(-overload * limit, " * sin(pi * x)");
    const SolvedShell snapped(arch, problem, 0);
    EXPECT_WITHIN(snapped.solution.states.back().load_factor, 1 / overload, 2e-3);
    EXPECT_EQ(snapped.solution.states.size(), overload < 2 ? 8U : 2U);
    EXPECT_THAT(snapped.said(true), HasSubstr("reaches a limit point"));
  }

  problem = beam_problem(ShellAnalysis::large_deflection, "near(x, 0)", "near(x, 1)", 0);
  problem.edge_forces[0].force[0] = text(-strip_stiffness * pi * pi / 4 / 0.75);
  const SolvedShell strut(rectangle(1, 0.1, 8, 1), problem, 0);
  EXPECT_WITHIN(strut.solution.states.back().load_factor, 0.75, 2e-3);
  EXPECT_THAT(strut.said(true), HasSubstr("it buckles there"));
}

// Its loads make the plate's free rotation in its plane unstable from the start, which is no buckling.
TEST(Shell, AFreeRotationNeitherStopsALargeDeflectionNorHidesItsBuckling)
{
  ShellProblem problem = steel_wall(ShellAnalysis::large_deflection, 0.01, {{"1", "z"}});
  const double force = pi * pi * plate_stiffness(0.01) / 0.8;
  problem.edge_forces = {{"near(x, 0)", {text(force), "0", "0"}}, {"near(x, 2)", {text(-force), "0", "0"}}};
  problem.load_steps = 1;
  EXPECT_WITHIN(SolvedShell(samples::benchmark("plate"), problem, 0).solution.states.back().load_factor, 0.8, 2e-3);
}

// With Green's strain, a stretch s of a sphere takes the pressure E t (s^2 - 1) / ((1 - nu) R s).
TEST(Shell, PressureFollowsAFreeBalloon)
{
  ShellProblem problem = steel_wall(ShellAnalysis::large_deflection, 0.01);
  problem.pressure = text(steel * 0.01 * (1.21 - 1) / (0.7 * 1.1));
  problem.load_steps = 1;
  EXPECT_WITHIN(SolvedShell(samples::benchmark("sphere"), problem, 0).at({0, 0, 1})[2], 0.1, 5e-3);
}

TEST(Shell, AFreeShellHasSixRigidMotionsForEachPart)
{
  ControlMesh creased = samples::cube();
  for (Index corner = 0; corner < size_of(creased.faces.items); ++corner)
    if (const Index from = creased.faces.items[corner], to = creased.faces.items[corner / 4 * 4 + (corner + 1) % 4];
        from < to)
      creased.creases.push_back({from, to, infinitely_sharp});
  const ControlMesh touching = samples::grid(4, 4, [](int column, int row) { return (column < 2) == (row < 2); });
  for (const auto& [mesh, parts] : {std::pair(samples::cube(), 1),
                                    {creased, 1},
                                    {touching, 2},
                                    {frame_of({{0, 0, 0, 1}, {0, 1, 1, 1}, {0, 1, -1, 1}, {2, 0, 3, 0}}), 2}}) {
    Context context;
    const auto structure =
        std::make_shared<const shell::Structure>(mesh, steel_wall(ShellAnalysis::vibration, 0.05), context);
    const shell::Body body(structure, {}, context);
    const SparseRows rows = body.stiffness(context).rows(context);
    Columns dense = Columns::Zero(rows.size(), rows.size());
    for (Index row = 0; row < rows.size(); ++row)
      rows.for_row(row, [&](Index column, double value) { dense(row, column) = value; });
    const Vector values = dense_eigenpairs(dense).values;
    EXPECT_GT(values[6 * parts], 1e4 * values.head(6 * parts).cwiseAbs().maxCoeff());
    EXPECT_EQ(SolvedShell(mesh, steel_wall(ShellAnalysis::vibration, 0.05), 1).solution.rigid_motions, 6 * parts);
  }
}

TEST(Shell, ALargeRotationCostsNothingAndTheTangentIsTheResidualsSlope)
{
  for (const unsigned seed : {1U, 2U, 3U}) {
    Context context;
    ShellProblem problem = steel_wall(ShellAnalysis::large_deflection, 0.05);
    problem.pressure = "1e6";
    const auto structure = std::make_shared<const shell::Structure>(
        samples::random_mesh(seed, samples::Features::non_manifold), problem, context);
    const shell::Body body(structure, {0, Refinement::uniform, 2}, context);
    shell::Equilibrium equilibrium(body, shell::Theory::nonlinear, context);
    Points nodes(body.space()->dof_count(), 3);
    for (Index element = 0; element < body.space()->element_count(); ++element)
      for (Index at = 0; at < body.space()->dofs(element).size(); ++at)
        nodes.row(body.space()->dofs(element)[at]) =
            body.space()->surface().points(0).row(body.space()->surface().nodes({0, element})[at]);
    const auto moved_by = [&](const Eigen::Matrix3d& map) -> Vector {
      return Eigen::MatrixXd(nodes * map - nodes).reshaped();
    };
    const Vector turned = moved_by(Eigen::AngleAxisd(2, Eigen::Vector3d(1, 2, 2) / 3).toRotationMatrix());
    const Vector stretched = moved_by(1.01 * Eigen::Matrix3d::Identity());
    EXPECT_LT(equilibrium.state(turned, 0, context).strain_energy,
              1e-16 * equilibrium.state(stretched, 0, context).strain_energy);
    EXPECT_LT(equilibrium.residual(turned, 0, context).norm(),
              1e-7 * equilibrium.residual(stretched, 0, context).norm());

    std::minstd_rand random(seed);
    const auto noise = [&] {
      return Vector::NullaryExpr(body.size(), [&] { return 1e-3 * (1.0 * random() / std::minstd_rand::max() - 0.5); })
          .eval();
    };
    const Vector state = turned + noise(), direction = noise();
    Vector product;
    equilibrium.tangent(state, Vector::Zero(body.size()), 1, context).apply(direction, product, context);
    const Vector slope = (equilibrium.residual(state - 1e-3 * direction, 1, context) -
                          equilibrium.residual(state + 1e-3 * direction, 1, context)) /
                         2e-3;
    EXPECT_LT((product - slope).norm(), 1e-5 * slope.norm());
  }
}

TEST(Shell, ResultsDoNotDependOnUnitsOrWinding)
{
  const auto solved = [](double metre, bool flipped, ShellAnalysis analysis) {
    ControlMesh mesh = samples::benchmark("hemisphere");
    mesh.points *= metre;
    for (Index face = 0; flipped && face < mesh.faces.size(); ++face)
      std::reverse(&mesh.faces.items[4 * face], &mesh.faces.items[4 * face] + 4);
    // The unit of force stays, and that of time.
    ShellProblem problem = steel_wall(analysis, 0.005 * metre, {{"x > 0", "clamped"}});
    problem.youngs_modulus = text(steel / (metre * metre));
    problem.density = text(steel_density / std::pow(metre, 4));
    problem.pressure = text((flipped ? 1e3 : -1e3) / (metre * metre));
    problem.mode_count = problem.load_steps = 1;
    SolvedShell shell(mesh, problem, 0);
    return shell.solution.modes.values.size() > 0 ? shell.value() : shell.at({-metre, 0, 0})[2] / metre;
  };
  for (const ShellAnalysis analysis :
       {ShellAnalysis::vibration, ShellAnalysis::statics, ShellAnalysis::buckling, ShellAnalysis::large_deflection}) {
    const double plain = solved(1, false, analysis);
    EXPECT_WITHIN(solved(1e6, false, analysis), plain, 1e-7);
    EXPECT_WITHIN(solved(1e-3, true, analysis), plain, 1e-7);
  }
}

TEST(Shell, SpotRingsAsAnIndependentSolverSaysAndLockingIsReported)
{
  const std::optional<ControlMesh> spot = samples::real("spot_control_mesh");
  if (!spot)
    GTEST_SKIP() << "SUBDIVIGA_MESHES is not set";
  ShellProblem problem = steel_wall(ShellAnalysis::vibration, 0.02);
  problem.mode_count = 4;
  const SolvedShell thick(*spot, problem, ShellOptions{2});
  for (const auto& [mode, frequency] : {std::pair(0, 211.0), {1, 223.6}, {2, 329.2}, {3, 339.4}})
    EXPECT_WITHIN(thick.value(mode), frequency, 0.01);
  EXPECT_EQ(thick.said(true), "");
  problem.thickness = "0.002";
  const SolvedShell thin(*spot, problem, ShellOptions{2});
  EXPECT_LT(thin.value(), 67);
  EXPECT_GT(thin.value(), 62);
  EXPECT_THAT(SolvedShell(*spot, problem, ShellOptions{1}).said(true), HasSubstr("Set Levels to 3"));
}

} // namespace
} // namespace subdiv
