#include "equations/laplace_beltrami.h"

#include "base/errors.h"
#include "sample_meshes.h"
#include "studies/car.h"

#include <gtest/gtest.h>
#include <hwy/highway.h>

namespace subdiv {
namespace {

using samples::benchmark;
const std::string wave = "sin(pi*x)*cos(pi*y)*exp(z)";
const std::string plate_ends = "near(y, 0) or near(y, 2)";

Problem manufactured(const std::string& exact, const std::string& where, const std::string& reaction)
{
  Problem problem;
  problem.exact_solution = exact;
  problem.reaction = reaction;
  problem.dirichlet_boundaries = {{where.empty() ? "1" : where, "0"}};
  return problem;
}

Discretisation at_level(int levels, Refinement refinement = Refinement::uniform, Solver solver = Solver::automatic)
{
  Discretisation discretisation;
  discretisation.levels = levels;
  discretisation.refinement = refinement;
  discretisation.solver = solver;
  return discretisation;
}

struct Outcome : Errors
{
  Solution solution;
};

Outcome outcome_of(const ControlMesh& mesh, const Problem& problem, const Discretisation& discretisation)
{
  Context context;
  const Solution solution = solve(mesh, problem, discretisation, context);
  return {integrate(solution, context).errors.value_or(Errors()), solution};
}

/// Against the square root of the DOFs.
double order(const Outcome& coarse, const Outcome& fine, double Errors::*norm)
{
  return 2 * std::log(coarse.*norm / fine.*norm) /
         std::log(static_cast<double>(fine.solution.dofs) / static_cast<double>(coarse.solution.dofs));
}

TEST(LaplaceBeltrami, MeetsTheReferenceErrorsWithEitherSolver)
{
  const auto rows = samples::rows_of(SUBDIVIGA_DATA "/errors.tsv");
  ASSERT_EQ(rows.size(), 45U);
  for (const auto& row : rows)
    for (const Solver solver : {Solver::direct, Solver::multigrid}) {
      SCOPED_TRACE(row[0] + ", " + row[1] + ", level " + row[4]);
      Discretisation discretisation = at_level(std::stoi(row[4]), Refinement::uniform, solver);
      discretisation.gauss_points = 4;
      discretisation.boundary_basis = BoundaryBasis::mirrored;
      const Outcome outcome = outcome_of(benchmark(row[0]), manufactured(row[1], row[2], row[3]), discretisation);
      EXPECT_EQ(outcome.solution.elements, std::stoi(row[5]));
      EXPECT_EQ(outcome.solution.dofs, std::stoi(row[6]));
      EXPECT_NEAR(outcome.l2 / std::stod(row[7]), 1, 0.02);
      EXPECT_NEAR(outcome.h1 / std::stod(row[8]), 1, 0.02);
    }
}

TEST(LaplaceBeltrami, DoesNotDependOnTheNumberOfThreads)
{
  for (const Refinement refinement : {Refinement::uniform, Refinement::graded}) {
    ThreadedContext one(1), three(3);
    const ControlMesh mesh = benchmark("cylinder_7");
    const Solution serial = solve(mesh, manufactured(wave, "1", "0"), at_level(3, refinement), one);
    const Solution parallel = solve(mesh, manufactured(wave, "1", "0"), at_level(3, refinement), three);
    EXPECT_LT((serial.coefficients - parallel.coefficients).cwiseAbs().maxCoeff(), 1e-11);
    EXPECT_NEAR(integrate(serial, one).energy / integrate(parallel, three).energy, 1, 1e-12);
    EXPECT_EQ(display(serial, {}, one).points, display(parallel, {}, three).points);
  }
}

TEST(LaplaceBeltrami, DoesNotDependOnTheInstructionSet)
{
  const auto outcome = [] {
    return outcome_of(benchmark("hemisphere"), manufactured(wave, "1", "1"), at_level(3, Refinement::graded));
  };
  const Outcome best = outcome();
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    const Outcome other = outcome();
    hwy::SetSupportedTargetsForTest(0);
    EXPECT_LT((other.solution.coefficients - best.solution.coefficients).cwiseAbs().maxCoeff(), 1e-9)
        << hwy::TargetName(target);
    EXPECT_EQ(other.solution.iterations, best.solution.iterations) << hwy::TargetName(target);
  }
}

TEST(LaplaceBeltrami, CompleteBasisIsExactForCubics)
{
  ControlMesh creased = benchmark("plate");
  for (Index vertex = 10; vertex < 14; ++vertex)
    creased.creases.push_back({vertex, vertex + 1, infinitely_sharp});
  for (const ControlMesh& mesh : {benchmark("plate"), creased})
    for (const char* exact : {"-y^2/2 + 3*y", "-y^3/6 + 8*y/3", "x^3*y^2 - x*y^3"})
      for (int levels = 0; levels < 4; ++levels) {
        Discretisation discretisation = at_level(levels);
        discretisation.dirichlet_method = DirichletMethod::exact;
        discretisation.gauss_points = exact[0] == 'x' ? 4 : 3;
        const Outcome outcome = outcome_of(mesh, manufactured(exact, plate_ends, "0"), discretisation);
        EXPECT_LT(outcome.h1, 1e-10) << exact << ", level " << levels;
      }
}

TEST(LaplaceBeltrami, ManufacturedSolutionConvergesOnAnyMeshAndCondition)
{
  for (unsigned seed = 0; seed < 9; ++seed) {
    const ControlMesh mesh = samples::random_mesh(seed, static_cast<samples::Features>(seed % 3));
    Problem problem = manufactured("sin(x)*cos(y) + z", "x < 1.5", "1");
    problem.robin_boundaries = {{"x > 3.5", "2", "0"}};
    problem.diffusivity = seed % 2 == 0 ? "3" : "2 + sin(y)";
    const Outcome coarse = outcome_of(mesh, problem, at_level(1)),
                  fine = outcome_of(mesh, problem, at_level(3, Refinement::graded));
    EXPECT_LT(fine.l2, coarse.l2 / 10) << "seed " << seed;
    EXPECT_LT(fine.l2, 1e-3) << "seed " << seed;
  }
}

TEST(Multigrid, NeedsFewIterationsOnEveryLevel)
{
  Context context;
  ControlMesh stretched = benchmark("plate");
  stretched.points.col(0) *= 30;
  Problem trimmed = manufactured(wave, "1", "0"), rough = trimmed;
  trimmed.dirichlet_regions = {{"z > 0.6", "0"}};
  rough.diffusivity = "exp(5*x) * (2 + sin(9*y))";
  const Problem plain = manufactured(wave, "1", "1");
  std::vector<std::tuple<const char*, ControlMesh, Problem, int>> cases{
      {"cylinder", benchmark("cylinder"), plain, 1},
      {"car", racing_car(context), plain, 0},
      {"floating", benchmark("torus_7"), manufactured(wave, "1", "0"), 1},
      {"trimmed", benchmark("hemisphere"), trimmed, 2},
      {"rough", benchmark("hemisphere"), rough, 2},
      {"stretched", stretched, plain, 3},
      {"creased", samples::random_mesh(1, samples::Features::non_manifold), plain, 2}};
  if (const auto spot = samples::real("spot_control_mesh"))
    cases.emplace_back("spot", *spot, plain, 1);
  for (const auto& [name, mesh, problem, first] : cases)
    for (int levels = std::max(first, 1); levels < first + 3; ++levels) {
      SCOPED_TRACE(text(name, ", level ", levels));
      const Solution solution = solve(mesh, problem, at_level(levels, Refinement::uniform, Solver::multigrid), context);
      EXPECT_LE(solution.iterations, 15);
      if (solution.dofs > 6000)
        continue;
      const Solution direct = solve(mesh, problem, at_level(levels, Refinement::uniform, Solver::direct), context);
      EXPECT_NEAR(integrate(solution, context).energy / integrate(direct, context).energy, 1, 1e-7);
    }
}

TEST(Multigrid, AgreesWithTheDirectSolverWhereTheDiffusivityJumps)
{
  Problem problem;
  problem.diffusivity = "if(x > 0.3, 1e4, 1)";
  Context context;
  const auto energy = [&](Solver solver) {
    return integrate(solve(benchmark("hemisphere"), problem, at_level(3, Refinement::uniform, solver), context),
                     context)
        .energy;
  };
  EXPECT_NEAR(energy(Solver::multigrid) / energy(Solver::direct), 1, 1e-8);
}

TEST(LaplaceBeltrami, AnEvenSourceOnACubeLeavesNothingToSolve)
{
  Problem problem;
  problem.source = "1";
  for (int levels = 0; levels < 2; ++levels) {
    Context context;
    EXPECT_LT(integrate(solve(samples::cube(), problem, at_level(levels), context), context).energy, 1e-20);
    EXPECT_TRUE(context.notes().back().warning);
  }
}

TEST(Graded, RestoresFourthOrder)
{
  for (const auto& [name, levels, reaction] : {std::tuple("plate_irregular", 4, "0"),
                                               {"cylinder_4", 3, "0"},
                                               {"cylinder_7", 3, "0"},
                                               {"hemisphere", 4, "0"},
                                               {"torus_7", 4, "1"}}) {
    const Problem problem = manufactured(wave, "1", reaction);
    const Outcome coarse = outcome_of(benchmark(name), problem, at_level(levels - 1, Refinement::graded));
    const Outcome fine = outcome_of(benchmark(name), problem, at_level(levels, Refinement::graded));
    EXPECT_GE(order(coarse, fine, &Errors::l2), 3.7) << name;
    EXPECT_GE(order(coarse, fine, &Errors::h1), 2.7) << name;
  }
}

TEST(Graded, RestoresTheOrderOnRealCages)
{
  if (!samples::real("fan"))
    GTEST_SKIP() << "SUBDIVIGA_MESHES is not set";
  const Problem problem = manufactured(wave, "1", "1");
  for (const char* name : {"spot_control_mesh", "bob_control_mesh"}) {
    const ControlMesh mesh = samples::real(name).value_or(ControlMesh());
    EXPECT_GE(order(outcome_of(mesh, problem, at_level(3, Refinement::graded)),
                    outcome_of(mesh, problem, at_level(4, Refinement::graded)), &Errors::l2),
              3.5)
        << name;
  }
  const std::array uniform_errors{1.9e-2, 1.3e-3, 1.2e-4, 1.7e-5};
  for (int levels = 0; levels < 4; ++levels)
    EXPECT_NEAR(outcome_of(samples::real("spot_control_mesh").value_or(ControlMesh()), problem, at_level(levels)).l2 /
                    uniform_errors[levels],
                1, 0.04);
}

Outcome adapted(const ControlMesh& mesh, const Problem& problem, double tolerance)
{
  Discretisation discretisation = at_level(1, Refinement::adaptive);
  discretisation.tolerance = tolerance;
  Outcome outcome = outcome_of(mesh, problem, discretisation);
  const double estimate = outcome.solution.estimated_error.value_or(0);
  EXPECT_LE(estimate, tolerance);
  EXPECT_LT(outcome.h1, 2 * tolerance);
  EXPECT_GT(estimate, outcome.h1 / 3);
  EXPECT_LT(estimate, outcome.h1 * 3);
  return outcome;
}

TEST(Adaptive, RestoresTheRateAtACornerAndAPeak)
{
  ControlMesh l_shape = samples::grid(4, 4, [](int column, int row) { return column < 2 || row >= 2; });
  l_shape.points = (l_shape.points.rowwise() - Eigen::RowVector3d(2, 2, 0)) / 2;
  for (Index vertex = 0; vertex < l_shape.vertex_count(); ++vertex)
    if (l_shape.points.row(vertex).isZero())
      l_shape.corners.push_back({vertex, infinitely_sharp});
  const Problem corner = manufactured("(x^2 + y^2)^(1/3) * sin(2/3 * (atan2(-x - y, y - x) + 3*pi/4))", "1", "0");
  const Problem peak = manufactured("exp(-200*(x^2 + y^2 + (z - 1)^2))", "1", "1");
  // DOFs^-1.3 is order 2.6.
  EXPECT_GE(order(adapted(l_shape, corner, 3e-3), adapted(l_shape, corner, 1e-4), &Errors::h1), 2.6);
  EXPECT_GE(order(adapted(benchmark("sphere"), peak, 3e-3), adapted(benchmark("sphere"), peak, 1e-4), &Errors::h1),
            2.6);
}

TEST(Adaptive, MeetsItsToleranceOnTheBenchmarks)
{
  for (const char* name :
       {"plate", "plate_irregular", "cylinder", "cylinder_4", "cylinder_7", "hemisphere", "sphere", "torus_7"})
    for (const double tolerance : {1e-2, 3e-4}) {
      SCOPED_TRACE(text(name, " to ", tolerance));
      adapted(benchmark(name), manufactured(wave, "1", "1"), tolerance);
    }
  Problem trimmed = manufactured(wave, "1", "0");
  trimmed.dirichlet_regions = {{"z > 0.6", "0"}};
  adapted(benchmark("hemisphere"), trimmed, 1e-3);
  adapted(samples::random_mesh(2, samples::Features::non_manifold), manufactured("sin(x)*cos(y) + z", "x < 1.5", "1"),
          3e-3);
}

TEST(Adaptive, WarnsWhenItRunsOutOfDofs)
{
  Context context;
  Discretisation discretisation = at_level(1, Refinement::adaptive);
  discretisation.tolerance = 1e-9;
  discretisation.maximum_dofs = 1500;
  const Solution solution = solve(benchmark("sphere"), manufactured(wave, "1", "1"), discretisation, context);
  EXPECT_LE(solution.dofs, 1500);
  ASSERT_FALSE(context.notes().empty());
  EXPECT_TRUE(context.notes().back().warning);
  EXPECT_NE(context.notes().back().text.find("MaximumDOFs"), std::string::npos);
}

} // namespace
} // namespace subdiv
