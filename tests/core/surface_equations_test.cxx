#include "sample_meshes.h"
#include "subdiv/equations.h"

#include "fitting/interpolate.h"
#include "mesh/subdivide.h"
#include "surface/nearest_points.h"

#include <gmock/gmock.h>

namespace subdiv {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// A limit surface through points of the unit sphere.
ControlMesh round_sphere(int levels)
{
  Context context;
  ControlMesh mesh = subdivide(samples::benchmark("sphere"), levels, context);
  mesh.points.rowwise().normalize();
  return interpolate(mesh, context);
}

class Typed : public testing::Test
{
protected:
  SurfaceEquations start(const ControlMesh& mesh, const EquationSystem& system, int levels, Schedule schedule = {})
  {
    Discretisation discretisation = evolving_discretisation();
    discretisation.levels = levels;
    return {mesh, system, schedule, discretisation, context};
  }
  EquationSolution solve(const ControlMesh& mesh, const EquationSystem& system, int levels, Schedule schedule = {})
  {
    return start(mesh, system, levels, schedule).at(schedule.end_time, context);
  }
  /// Of a formula in given().
  double integral(const EquationSolution& solution, const Expression& formula)
  {
    const Field& field = solution.unknowns.field;
    return integrate(*field.space, {formula}, {{5, 3}, {}, {&field.coefficients, solution.unknowns.time}}, context)
        .values.sum();
  }
  /// The RMS difference of an unknown from a formula.
  double error(const EquationSolution& solution, const std::string& exact, int unknown = 0)
  {
    const Expression gap = given(unknown) - parse(exact, "Exact", {});
    return std::sqrt(integral(solution, gap * gap) / solution.area);
  }
  std::string said(bool warnings) const
  {
    std::string all;
    for (const Note& note : context.notes())
      all += note.warning == warnings ? note.text + "\n" : "";
    return all;
  }

  Context context;
  const ControlMesh plate = samples::benchmark("plate");
};

// With u = sin(x) cos(y) and v = exp((x + y) / 2), and the sources worked out by hand.
const EquationSystem manufactured_pair{
    {{"u", "0"}, {"v", "1"}},
    {"-div((1 + u^2)*grad(u)) + u*v = 2*sin(x)*cos(y)*(1 + (sin(x)*cos(y))^2 - (cos(x)*cos(y))^2 - (sin(x)*sin(y))^2)"
     " + sin(x)*cos(y)*exp((x + y)/2)",
     "-div(dot([[2, 1, 0], [1, 1, 0], [0, 0, 0]], grad(v))) + dot([u, 1, 0], grad(v)) + v^3 = "
     "exp((x + y)/2)*(sin(x)*cos(y)/2 - 0.75 + exp(x + y))"},
    {{"1", "u", "sin(x)*cos(y)"}, {"1", "v", "exp((x + y)/2)"}}};

TEST_F(Typed, ANonlinearSystemConvergesAtOrderFour)
{
  const EquationSolution coarse = solve(plate, manufactured_pair, 2), fine = solve(plate, manufactured_pair, 3);
  for (const auto& [unknown, exact] : {std::pair{0, "sin(x)*cos(y)"}, {1, "exp((x + y)/2)"}})
    EXPECT_NEAR(std::log2(error(coarse, exact, unknown) / error(fine, exact, unknown)), 4, 0.1);
  EXPECT_EQ(said(true), "");
}

TEST_F(Typed, NewtonConvergesQuadratically)
{
  const std::vector<double> steps = solve(plate, manufactured_pair, 1).effort.newton_steps;
  int checked = 0;
  for (std::size_t at = 1; at < steps.size(); ++at)
    if (steps[at - 1] < 0.1) {
      EXPECT_LT(steps[at], 5 * steps[at - 1] * steps[at - 1]);
      ++checked;
    }
  EXPECT_GE(checked, 2);
}

TEST_F(Typed, ErrorInTimeFollowsTheTolerance)
{
  // u = x^2 cos(3 t) and v = y exp(-t) are in the space, so all the error is in time.
  const EquationSystem system{{{"u", "x^2"}, {"v", "y"}},
                              {"dt(u) = lap(u) - u*v - 3*x^2*sin(3*t) - 2*cos(3*t) + x^2*cos(3*t)*y*exp(-t)",
                               "dt(v) = lap(v) - v + u^2 - (x^2*cos(3*t))^2"},
                              {{"near(x, 2)", "u", "4*cos(3*t)"}},
                              {},
                              {{"near(y, 0)", "v", "-exp(-t)"}, {"near(y, 2)", "v", "exp(-t)"}}};
  for (const double tolerance : {1e-3, 1e-5, 1e-7}) {
    const EquationSolution solution = solve(plate, system, 0, {2, 10, tolerance});
    EXPECT_LT(error(solution, "x^2*cos(3*t)"), 8 * tolerance);
    EXPECT_LT(error(solution, "y*exp(-t)", 1), 2 * tolerance);
  }
}

TEST_F(Typed, AFixedValueMayJumpInTime)
{
  // Long after the jump, only the lowest mode of Fourier's series is left.
  const EquationSolution solution =
      solve(plate, {{{"u", "0"}}, {"dt(u) = lap(u)"}, {{"near(x, 0)", "u", "t > 1"}}}, 2, {4, 4});
  EXPECT_LT(error(solution, "1 - 4/pi*sin(pi*x/4)*exp(-3*pi^2/16)"), 2e-4);
}

TEST_F(Typed, TuringModesGrowAtTheRatesOfLinearTheory)
{
  const ControlMesh sphere = samples::benchmark("sphere");
  for (const auto& [degree, shape] :
       {std::pair{3, "x*y*z"}, {5, "x^5 - 10*x^3*y^2 + 5*x*y^4"}, {7, "z*(x^6 - 15*x^4*y^2 + 15*x^2*y^4 - y^6)"}}) {
    // The Jacobian at a = 1, b = 0.9 is 10 [0.8, 1; -1.8, -1]. The start is its eigenvector for the larger root.
    const double first = 8 - 0.08 * degree * (degree + 1), second = -10 - 2.4 * degree * (degree + 1);
    const double rate = (first + second) / 2 + std::sqrt((first - second) * (first - second) / 4 - 180);
    SurfaceEquations flow =
        start(sphere,
              {{{"a", text("1 + 1e-5*(", shape, ")")}, {"b", text("0.9 + (a - 1)*", (rate - first) / 10)}},
               {"dt(a) = 0.08*lap(a) + 10*(0.1 - a + a^2*b)", "dt(b) = 2.4*lap(b) + 10*(0.9 - a^2*b)"}},
              1, {0.5, 1});
    const Expression amplitude = (given(0) - 1) * parse(shape, "Mode", {});
    const double growth = integral(flow.at(0.5, context), amplitude) / integral(flow.at(0, context), amplitude);
    EXPECT_NEAR(std::log(growth) / 0.5 / rate, 1, 0.01) << degree;
  }
}

TEST_F(Typed, FishersFrontKeepsItsSpeed)
{
  // The front of Ablowitz and Zeppetella moves at 5 / sqrt(6).
  const std::string front = "(1 + exp((x - 20 - 5/sqrt(6)*t)/sqrt(6)))^-2";
  const EquationSystem system{{{"u", front}}, {"dt(u) = lap(u) + u*(1 - u)"}, {{"near(x, 0)", "u", front}}};
  SurfaceEquations flow = start(samples::grid(80, 1), system, 0, {10, 10, 1e-5});
  const EquationSolution first = flow.at(5, context), last = flow.at(10, context);
  EXPECT_NEAR((last.integrals[0] - first.integrals[0]) / 5, 5 / std::sqrt(6), 2e-4);
  EXPECT_LT(error(last, front), 1e-4);
}

TEST_F(Typed, CahnHilliardConservesMassAndLosesEnergy)
{
  SurfaceEquations flow = start(samples::benchmark("hemisphere"),
                                {{{"c", "random() - 0.4"}}, {"dt(c) = lap(c^3 - c - 0.02*lap(c))"}}, 1, {1, 20});
  const Expression c = given(), energy = (c * c - 1) * (c * c - 1) / 4 + 0.01 * dot(grad(c), grad(c));
  const EquationSolution first = flow.at(0, context);
  double before = integral(first, energy);
  for (int frame = 1; frame <= 20; ++frame) {
    const EquationSolution now = flow.at(frame / 20.0, context);
    EXPECT_NEAR(now.integrals[0], first.integrals[0], 1e-10);
    EXPECT_LT(integral(now, energy), std::exchange(before, integral(now, energy)));
  }
  EXPECT_LT(before, 0.7 * first.area / 4);
  EXPECT_THAT(said(false), HasSubstr("lap(c) needs a second boundary condition"));
}

TEST_F(Typed, TheBiharmonicEquationClampsAPlate)
{
  const EquationSolution solution = solve(plate, {{{"w", "0"}}, {"lap(lap(w)) = 1"}, {{"1", "w", "0"}}}, 2);
  // Timoshenko's series for a square of side a: 0.00126532 q a^4 / D.
  const Place centre = nearest_places(plate, Eigen::RowVector3d(1, 1, 0), context).places[0];
  EXPECT_NEAR(solution.unknowns.field.at(centre)->values[0] / 16, 0.00126532, 1e-7);
}

TEST_F(Typed, ASmoothFieldPassesThroughItsFixedPoints)
{
  const ControlMesh sphere = samples::benchmark("sphere");
  const EquationSolution solution = solve(
      sphere, {{{"u", "0"}}, {"lap(lap(u)) = 0"}, {}, {{"near(z, zmax)", "u", "1"}, {"near(z, zmin)", "u", "-1"}}}, 2);
  // Green's function has the Legendre coefficients (2 l + 1) / (l (l + 1))^2, of which the odd ones count here.
  double at_pole = 0, at_half = 0;
  for (unsigned l = 1; l < 120; l += 2) {
    at_pole += (2 * l + 1) / std::pow(l * (l + 1), 2);
    at_half += (2 * l + 1) / std::pow(l * (l + 1), 2) * std::legendre(l, 0.5);
  }
  const Place place = nearest_places(sphere, Eigen::RowVector3d(std::sqrt(0.75), 0, 0.5), context).places[0];
  EXPECT_NEAR(solution.unknowns.field.at(place)->values[0], at_half / at_pole, 1e-3);
}

TEST_F(Typed, AMembraneRingsAtItsFrequency)
{
  const EquationSolution solution =
      solve(plate, {{{"u", "sin(pi*x/2)*sin(pi*y/2)"}, {"v", "0"}}, {"dt(u) = v", "dt(v) = lap(u)"}, {{"1", "u", "0"}}},
            1, {3, 10});
  EXPECT_LT(error(solution, "sin(pi*x/2)*sin(pi*y/2)*cos(pi*t/sqrt(2))"), 2e-4);
  EXPECT_LT(error(solution, "-pi/sqrt(2)*sin(pi*x/2)*sin(pi*y/2)*sin(pi*t/sqrt(2))", 1), 2e-3);
}

TEST_F(Typed, ARotationCarriesAFieldRoundTheSphere)
{
  const EquationSolution solution =
      solve(round_sphere(1), {{{"u", "x"}}, {"dt(u) + dot([-y, x, 0], grad(u)) = 0.1*lap(u)"}}, 0, {1, 1, 1e-5});
  EXPECT_LT(error(solution, "(x*cos(t) + y*sin(t))*exp(-0.2*t)"), 5e-5);
  EXPECT_EQ(said(true), "");
}

TEST_F(Typed, ASolutionKinksWhereItsDiffusivityJumps)
{
  const EquationSolution solution = solve(
      plate,
      {{{"u", "0"}}, {"div(if(x < 1, 1, 1000)*grad(u)) = 0"}, {{"near(x, 0)", "u", "0"}, {"near(x, 2)", "u", "1"}}}, 0);
  EXPECT_LT(error(solution, "if(x < 1, 1000*x, 999 + x)/1001"), 1e-6);
}

TEST_F(Typed, AnInflowEntersWhicheverWayTheEquationIsWritten)
{
  for (const char* equation : {"-lap(u) = 0", "lap(u) = 0", "0 = lap(u)"})
    EXPECT_LT(
        error(solve(plate, {{{"u", "1"}}, {equation}, {{"near(x, 0)", "u", "0"}}, {}, {{"near(x, 2)", "u", "9 - u^3"}}},
                    0),
              "x"),
        1e-6)
        << equation;
}

TEST_F(Typed, AFloatingUnknownKeepsItsMeanAndWarnsOfAnImbalance)
{
  const ControlMesh sphere = round_sphere(1);
  EXPECT_LT(error(solve(sphere, {{{"u", "3"}}, {"-lap(u) = 2*z"}}, 0), "3 + z"), 5e-5);
  EXPECT_EQ(said(true), "");
  solve(sphere, {{{"u", "0"}}, {"-lap(u) = 1 + z"}}, 0);
  EXPECT_THAT(said(true), HasSubstr("do not add up to 0"));
}

TEST_F(Typed, NewtonLeavesAFirstGuessWhoseTangentIsSingular)
{
  EXPECT_LT(error(solve(samples::cube(), {{{"u", "0"}}, {"-lap(u) + u^3 = 8"}}, 1), "2"), 1e-9);
}

TEST_F(Typed, FailuresSayWhenAndInWhichUnknown)
{
  SurfaceEquations flow = start(
      plate, {{{"calm", "x"}, {"wild", "1"}}, {"dt(calm) = lap(calm)", "dt(wild) = lap(wild) + wild^2"}}, 0, {2, 8});
  EXPECT_THAT(
      [&] { flow.at(2, context); },
      ThrowsMessage<SolverError>(AllOf(testing::ContainsRegex("t = (0.999|1,|1.000)"), HasSubstr("wild blows up"))));
  EXPECT_LT(error(flow.at(0.75, context), "4", 1), 4e-3);
  // Bratu's problem on a square of side 2 has no solution past 1.70.
  EXPECT_THAT(
      [&] {
        solve(plate, {{{"heat", "0"}}, {"-lap(heat) = 2*exp(heat)"}, {{"1", "heat", "0"}}}, 0);
      },
      ThrowsMessage<SolverError>(HasSubstr("no steady heat")));
}

TEST_F(Typed, WarnsOfAdvectionThatIsTooStrong)
{
  solve(plate, {{{"u", "0"}}, {"dot([1, 0, 0], grad(u)) = 0.01*lap(u) + 1"}, {{"1", "u", "0"}}}, 0);
  // The Peclet number is 0.5 / (2 * 0.01) = 25, and each level halves it.
  EXPECT_THAT(said(true), AllOf(HasSubstr("Advection is too strong"), HasSubstr("Levels to 4")));
}

TEST_F(Typed, RandomValuesDependOnTheSeedAlone)
{
  const auto first_frame = [&](int seed, Context& host) {
    EquationSystem system{{{"u", "random()"}}, {"dt(u) = 0"}};
    system.seed = seed;
    return SurfaceEquations(plate, system, {1, 1}, evolving_discretisation(), host).at(0, host);
  };
  ThreadedContext threads(3);
  const EquationSolution alone = first_frame(1, context);
  const Matrix& values = alone.unknowns.field.coefficients;
  EXPECT_NEAR(alone.integrals[0] / alone.area, 0.5, 0.02);
  EXPECT_TRUE(values.minCoeff() > -1e-6 && values.maxCoeff() < 1 + 1e-6);
  EXPECT_TRUE(values.isApprox(first_frame(1, threads).unknowns.field.coefficients, 1e-6));
  EXPECT_FALSE(values.isApprox(first_frame(2, context).unknowns.field.coefficients, 0.1));
}

TEST_F(Typed, DiffusionConservesOnAnyMesh)
{
  for (unsigned seed = 0; seed < 3; ++seed) {
    SurfaceEquations flow = start(
        samples::random_mesh(seed, samples::Features(seed)),
        {{{"a", "1 + x"}, {"b", "random()"}}, {"dt(a) = div((1 + b^2)*grad(a)) - a*b", "dt(b) = 0.3*lap(b) + a*b"}}, 0,
        {0.3, 1, 1e-3});
    const std::vector<double> first = flow.at(0, context).integrals, last = flow.at(0.3, context).integrals;
    EXPECT_NEAR(last[0] + last[1], first[0] + first[1], 1e-8 * first[1]) << seed;
    EXPECT_GT(std::abs(last[1] - first[1]), 1e-3 * first[1]);
  }
}

TEST_F(Typed, AFormOfOnesOwnEvolves)
{
  const auto space = spline_space(plate, {1}, context);
  const Expression u = trial(), v = test();
  Evolution flow(*space, {{"u"}, over(faces, rate_of() * v + dot(grad(u), grad(v)) + u * u * v)}, {3, 3, 1e-6},
                 Vector::Ones(space->dof_count()), context);
  EXPECT_NEAR(flow.at(3, context).state.mean(), 0.25, 1e-6);
}

} // namespace
} // namespace subdiv
