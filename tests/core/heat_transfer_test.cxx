#include "sample_meshes.h"
#include "subdiv/heat_transfer.h"

#include "surface/nearest_points.h"

#include <gmock/gmock.h>

namespace subdiv {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// The root of a function that falls from `low` to `high`.
double root_by_bisection(const std::function<double(double)>& function, double low, double high)
{
  for (int step = 0; step < 100; ++step)
    (function((low + high) / 2) > 0 ? low : high) = (low + high) / 2;
  return low;
}

/// The sum of all powers, and the largest of them.
std::pair<double, double> heat_balance(const HeatSolution& solution)
{
  double sum = 0, largest = 0;
  for (const auto* powers :
       {&solution.heater_power, &solution.convection_power, &solution.radiation_power, &solution.fixed_power})
    for (const double power : *powers) {
      sum += power;
      largest = std::max(largest, std::abs(power));
    }
  return {sum, largest};
}

class Heat : public testing::Test
{
protected:
  /// A square of 0.1 m.
  Heat() { mesh.points *= 0.05; }

  HeatTransfer start(int levels, Schedule schedule = {})
  {
    Discretisation discretisation = evolving_discretisation();
    discretisation.levels = levels;
    return {mesh, problem, schedule, discretisation, context};
  }
  HeatSolution steady(int levels) { return start(levels).at(0, context); }
  double temperature(const HeatSolution& solution, double x, double y = 0.03)
  {
    const std::vector<Place> places = nearest_places(mesh, Eigen::RowVector3d(x, y, 0), context).places;
    return values_at(mesh, solution.temperature, places, context)(0, 0);
  }
  std::string warnings() const
  {
    std::string all;
    for (const Note& note : context.notes())
      all += note.warning ? note.text + "\n" : "";
    return all;
  }

  Context context;
  ControlMesh mesh = samples::benchmark("plate");
  HeatProblem problem;
};

TEST_F(Heat, AnEvenlyHeatedPlateMeetsItsScalarBalance)
{
  problem.heaters = {{"1", "200"}};
  problem.convection = {{"1", "12", "300"}};
  problem.radiation = {{"1", "0.8", "280"}};
  const double root = root_by_bisection(
      [](double T) { return 200 / 0.01 - 12 * (T - 300) - 0.8 * 5.670374419e-8 * (std::pow(T, 4) - std::pow(280, 4)); },
      280, 3000);
  const HeatSolution solution = steady(0);
  EXPECT_NEAR(temperature(solution, 0.02), root, 1e-8);
  EXPECT_NEAR(solution.max_temperature, root, 1e-8);
  EXPECT_NEAR(solution.convection_power[0], -0.12 * (root - 300), 1e-8);
  EXPECT_EQ(warnings(), "");
}

TEST_F(Heat, NaturalConvectionIsFoundFromTheAmbientTemperature)
{
  problem.heaters = {{"1", "3"}};
  problem.convection = {{"1", "2.5*abs(T - 293.15)^0.25", "293.15"}};
  EXPECT_NEAR(steady(0).max_temperature, 293.15 + std::pow(300 / 2.5, 0.8), 1e-7);
}

TEST_F(Heat, AConductivityInTMeetsKirchhoffsTransform)
{
  // The integral of k = 150 (300 / T) is 45000 log(T), which is linear along the plate.
  problem.materials = {{"1", "150*300/T", "1.6e6", "0.002"}};
  problem.fixed_edges = {{"near(x, 0)", "900"}, {"near(x, 0.1)", "300"}};
  const HeatSolution solution = steady(2);
  for (const double x : {0.0, 0.013, 0.05, 0.09})
    EXPECT_NEAR(temperature(solution, x) / (900 * std::pow(3, -10 * x)), 1, 1e-6);
  EXPECT_NEAR(solution.fixed_power[0] / (0.002 * 45000 * std::log(3)), 1, 1e-6);
  EXPECT_NEAR(solution.max_temperature, 900, 1e-3);
}

TEST_F(Heat, AFinOfTwoThicknessesMeetsItsClosedForm)
{
  problem.materials = {{"1", "200", "2.4e6", "0.003"}, {"x >= 0.05", "200", "2.4e6", "0.0005"}};
  problem.convection = {{"1", "40", "300"}, {"1", "40", "300"}};
  problem.fixed_edges = {{"near(x, 0)", "400"}};
  // For each part: m, and the admittance k d m of an endless fin. The thin part loads the end of the thick one.
  const double thick = std::sqrt(80 / 0.6), thin = std::sqrt(80 / 0.1);
  const double load = 0.1 * thin * std::tanh(0.05 * thin) / (0.6 * thick);
  const double step = 100 / (std::cosh(0.05 * thick) + load * std::sinh(0.05 * thick));
  HeatTransfer fin = start(2);
  const HeatSolution solution = fin.at(0, context);
  EXPECT_NEAR(temperature(solution, 0.05), 300 + step, 1e-4);
  EXPECT_NEAR(temperature(solution, 0.1), 300 + step / std::cosh(0.05 * thin), 1e-4);
  const double watts = 0.1 * 0.6 * thick * step * (std::sinh(0.05 * thick) + load * std::cosh(0.05 * thick));
  EXPECT_NEAR(solution.fixed_power[0] / watts, 1, 1e-7);

  const Tessellation shown = fin.display(solution, 2, context);
  const auto flux = std::find_if(shown.point_arrays.begin(), shown.point_arrays.end(),
                                 [](const Array& array) { return array.name == "HeatFlux"; });
  for (Index point = 0; point < shown.points.rows(); ++point)
    if (shown.points(point, 0) < 1e-9) {
      EXPECT_NEAR(flux->values(point, 0) / (watts / (0.1 * 0.003)), 1, 1e-4);
    }
}

TEST_F(Heat, FixedFacesSupplyTheirOwnLossesToo)
{
  problem.convection = {{"1", "50", "300"}};
  problem.fixed_faces = {{"x <= 0.05", "350"}};
  const double m = std::sqrt(50 / 0.237);
  const HeatSolution solution = steady(2);
  EXPECT_NEAR(temperature(solution, 0.01), 350, 1e-9);
  EXPECT_NEAR(temperature(solution, 0.1), 300 + 50 / std::cosh(0.05 * m), 1e-5);
  EXPECT_NEAR(solution.fixed_power[0], 50 * (50 * 0.005 + 0.1 * 0.237 * m * std::tanh(0.05 * m)), 1e-6);
  EXPECT_NEAR(solution.convection_power[0], -solution.fixed_power[0], 1e-8);
}

TEST_F(Heat, PowersAddUpToZeroOnAnyMesh)
{
  for (unsigned seed = 0; seed < 6; ++seed) {
    mesh = samples::random_mesh(seed, samples::Features(seed % 3));
    Matrix group(mesh.faces.size(), 1);
    for (Index face = 0; face < group.rows(); ++face)
      group(face, 0) = face % 5;
    mesh.face_arrays = {{"group", group}};
    problem.materials = {{"1", "100 + T/10", "2e6", "0.1"}, {"group == 1", "5", "2e6", "0.02"}};
    problem.heaters = {{"group > 1", "500"}, {"1", "100 + T/3"}};
    problem.convection = {{"group < 3", "8", "280 + x"}};
    problem.radiation = {{"1", "0.3", "250"}};
    problem.fixed_faces = {{"group == 2", "330 + y"}};
    const auto [sum, largest] = heat_balance(steady(seed % 2));
    EXPECT_LT(std::abs(sum), 1e-8 * largest) << seed;
  }
}

TEST_F(Heat, AHeaterSmallerThanAFaceDeliversItsWatts)
{
  problem.heaters = {{"abs(x - 0.033) < 0.0005 and abs(y - 0.042) < 0.0005", "5"}};
  problem.fixed_edges = {{"near(x, 0)", "300"}, {"near(x, 0.1)", "300"}};
  const HeatSolution solution = steady(1);
  EXPECT_NEAR(solution.heater_power[0], 5, 1e-9);
  // By reciprocity with the linear temperature, the edges share it as a lever does.
  EXPECT_NEAR(solution.fixed_power[0], -5 * 0.67, 1e-6);
  EXPECT_NEAR(solution.fixed_power[1], -5 * 0.33, 1e-6);
}

TEST_F(Heat, PulsesShorterThanAFrameAreAllStored)
{
  problem.heaters = {{"x < 0.04", "20*(7 < t % 25 < 7.1)"}};
  HeatTransfer flow = start(0, {100, 2});
  EXPECT_NEAR(flow.at(50, context).stored_energy, 4, 1e-5);
  EXPECT_NEAR(flow.at(100, context).stored_energy, 8, 1e-5);
}

TEST_F(Heat, AMovingHeaterKeepsItsWatts)
{
  problem.heaters = {{"hypot(x - 0.02 - 0.006*t, y - 0.05) < 0.01", "3"}};
  const HeatSolution solution = start(0, {10, 1, 1e-3}).at(10, context);
  EXPECT_NEAR(solution.stored_energy, 30, 0.01);
  EXPECT_GT(temperature(solution, 0.08, 0.05), temperature(solution, 0.02, 0.05));
}

TEST_F(Heat, StoredEnergyIsTheIntegralOfThePowers)
{
  problem.materials = {{"1", "200", "2e6 + 4000*T", "0.001"}};
  problem.heaters = {{"x < 0.03", "10*sin(t/5)^2"}};
  problem.convection = {{"1", "20", "290"}};
  problem.radiation = {{"1", "0.9", "290"}};
  problem.fixed_edges = {{"near(x, 0.1)", "293.15 + t^2/50"}};
  problem.fixed_faces = {{"y <= 0.025 and x <= 0.05", "293.15 + t^2/20"}};
  constexpr int frames = 100;
  HeatTransfer flow = start(0, {20, frames, 1e-6});
  double simpson = 0;
  for (int frame = 0; frame <= frames; ++frame)
    simpson +=
        (frame % frames == 0 ? 1 : 2 + 2 * (frame % 2)) * heat_balance(flow.at(0.2 * frame, context)).first * 0.2 / 3;
  EXPECT_NEAR(flow.at(20, context).stored_energy / simpson, 1, 1e-4);
}

TEST_F(Heat, LatentHeatIsNotSteppedOver)
{
  problem.materials[0].heat_capacity = "2e6 + 1e8*exp(-(T - 320)^2)/sqrt(pi)";
  problem.heaters = {{"1", "50"}};
  // Of 3000 J, melting takes 1000, and the rest warms 20 J/K.
  const HeatSolution solution = start(0, {60, 1}).at(60, context);
  EXPECT_NEAR(solution.max_temperature, 393.15, 0.1);
  EXPECT_NEAR(solution.stored_energy, 3000, 2);
}

TEST_F(Heat, DependentFunctionsDoNotDrift)
{
  const std::optional<ControlMesh> car = samples::real("car");
  if (!car)
    GTEST_SKIP();
  mesh = *car;
  mesh.points *= 0.1 / mesh.size();
  problem.heaters = {{"x > 0", "5"}};
  EXPECT_NEAR(start(0, {300, 1}).at(300, context).stored_energy, 1500, 0.01);
}

TEST_F(Heat, APlateCoolsByNewtonsLaw)
{
  problem.convection = {{"1", "24.2", "300"}};
  problem.initial_temperature = "400";
  for (const double tolerance : {1e-3, 1e-6}) {
    const HeatSolution solution = start(0, {200, 4, tolerance}).at(200, context);
    EXPECT_NEAR(solution.max_temperature, 300 + 100 * std::exp(-2), 100 * tolerance);
    EXPECT_NEAR(solution.stored_energy, 2420 * (std::exp(-2) - 1), 2420 * tolerance);
  }
}

TEST_F(Heat, AWallLeftAloneSettlesAtItsMeanTemperature)
{
  problem.initial_temperature = "300 + 200*x";
  EXPECT_NEAR(steady(0).max_temperature, 310, 1e-8);
}

TEST_F(Heat, WarnsOfALayerThatTheElementsCannotFollow)
{
  problem.materials = {{"1", "0.2", "1.5e6", "0.002"}};
  problem.fixed_edges = {{"1", "353.15"}};
  start(1, {1, 1}).at(1, context);
  EXPECT_THAT(warnings(), HasSubstr("Raise Levels"));
}

TEST_F(Heat, MistakesNameTheirRow)
{
  const auto refuses = [&](const std::function<void()>& change, const char* message) {
    problem = {};
    change();
    EXPECT_THAT([&] { steady(0); }, ThrowsMessage<Error>(HasSubstr(message)));
  };
  refuses([&] { problem.heaters = {{"1", "5"}}; }, "nothing cools");
  refuses([&] { problem.heaters = {{"1", "5"}}, problem.convection = {{"1", "0", "300"}}; }, "nothing cools");
  refuses([&] { problem.heaters = {{"x > 1", "5"}}; }, "Heater 1, \"x > 1\", holds nowhere");
  refuses([&] { problem.materials[0].where = "x <= 0.05"; }, "No material covers 8 faces");
  refuses([&] { problem.materials[0].thickness = "x - 0.05"; }, "The thickness of Material 1");
  refuses([&] { problem.radiation = {{"1", "90", "300"}}; }, "emissivity of Radiation 1");
  refuses([&] { problem.radiation = {{"1", "0.9", "-20"}}; }, "ambient temperature of Radiation 1");
  refuses([&] { problem.convection = {{"1", "Tt", "300"}}; }, "unknown name \"Tt\"");
}

} // namespace
} // namespace subdiv
