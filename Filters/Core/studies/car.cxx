#include "studies/car.h"

#include "mesh/subdivide.h"
#include "studies/quad_model.h"

#include <cmath>

namespace subdiv {
namespace {

/// A cross-section of the body. Heights are from the road, and widths from the middle.
struct CarSection
{
  double x, floor, shoulder, crown, width, crown_width;
};

constexpr std::array<CarSection, 18> car_sections{{
    {-1.07, 0.050, 0.085, 0.095, 0.070, 0.035}, // nose and front wing
    {-0.96, 0.045, 0.115, 0.145, 0.085, 0.045},
    {-0.84, 0.050, 0.155, 0.195, 0.095, 0.050},
    {-0.70, 0.070, 0.200, 0.240, 0.105, 0.055},
    {-0.60, 0.075, 0.220, 0.265, 0.110, 0.060}, // front axle
    {-0.50, 0.070, 0.235, 0.285, 0.120, 0.065},
    {-0.37, 0.050, 0.240, 0.305, 0.135, 0.075},
    {-0.26, 0.040, 0.230, 0.325, 0.180, 0.090},
    {-0.17, 0.035, 0.230, 0.355, 0.310, 0.115},
    {-0.03, 0.035, 0.245, 0.305, 0.330, 0.145}, // cockpit
    {0.13, 0.035, 0.245, 0.335, 0.330, 0.120},
    {0.19, 0.035, 0.240, 0.520, 0.310, 0.065}, // air box
    {0.36, 0.040, 0.230, 0.450, 0.230, 0.060},
    {0.52, 0.065, 0.245, 0.360, 0.130, 0.055},
    {0.63, 0.085, 0.250, 0.315, 0.110, 0.055}, // rear axle
    {0.75, 0.090, 0.245, 0.290, 0.105, 0.050},
    {0.87, 0.100, 0.230, 0.270, 0.095, 0.045},
    {1.00, 0.130, 0.220, 0.250, 0.075, 0.040},
}};

/// The body's lattice has a site for each section, three up and five across.
constexpr QuadModel::Site car_lattice{17, 2, 4};

QuadModel::Point body_point(QuadModel::Site site)
{
  const CarSection& section = car_sections[site[0]];
  const int across = site[2] - 2;
  const bool flank = std::abs(across) == 2;
  const double top = flank ? section.shoulder : section.crown;
  const double y = section.floor + (top - section.floor) * site[1] / 2;
  const double inner = site[1] == 2 ? section.crown_width : section.width / 2;
  return {section.x, y, across * (flank ? section.width / 2 : inner)};
}

/// The rim of the square [-1, 1]^2 on the unit circle.
Eigen::Vector2d on_circle(double a, double b)
{
  return Eigen::Vector2d(a, b).normalized();
}

void add_wheel(QuadModel& car, int section, int side, double radius, double inner)
{
  // A control octagon's limit is a circle of about nine tenths of its radius.
  const double tread = radius / 0.9, outer = 0.47;
  const std::array<std::array<double, 2>, 7> rings{{{0.05, inner - 0.09},
                                                    {0.06, inner},
                                                    {tread, inner - 0.01},
                                                    {tread, (inner + outer) / 2},
                                                    {tread, outer},
                                                    {0.62 * tread, outer + 0.005},
                                                    {0.5 * tread, outer - 0.075}}};
  QuadModel::Block block = car.block({section - 1, 0, 2 + 2 * side}, {section + 1, 2, 2 + 2 * side});
  for (const std::array<double, 2>& ring : rings)
    block = car.extrude(block, [&](double a, double b) {
      const Eigen::Vector2d offset = ring[0] * on_circle(a, b);
      const double z = a == 0 && b == 0 ? outer - 0.02 : ring[1];
      return QuadModel::Point(car_sections[section].x + offset[0], radius + offset[1], side * z);
    });
}

/// A wing's half, from a block whose rows run from front to back. It rises toward the back, and at its tip.
void add_wing(QuadModel& car, QuadModel::Block block, const QuadModel::Point& tip, double chord, double lift)
{
  for (const double span : {0.42, 0.78, 1.0})
    block = car.extrude(block, [&](double a, double b) {
      const double flare = span == 1 ? 0.05 : 0.02;
      return QuadModel::Point(tip[0] + a * chord / 2, tip[1] + lift * a + flare * b, span * tip[2]);
    });
}

void add_rear_wing(QuadModel& car)
{
  constexpr double x = 1.0, y = 0.55, chord = 0.28, lift = 0.035;
  QuadModel::Block pylon = car.extrude(car.block({15, 2, 1}, {17, 2, 3}), [](double a, double b) {
    return QuadModel::Point(0.94 + 0.07 * a, 0.40, 0.03 * b);
  });
  const auto root = [&](double height, double width) {
    return pylon = car.extrude(pylon, [&](double a, double b) {
      return QuadModel::Point(x + a * chord / 2, height + lift * a, width * b);
    });
  };
  const QuadModel::Block under = root(y - 0.025, 0.045), over = root(y + 0.02, 0.06);
  for (const int side : {-1, 1}) {
    QuadModel::Block flank;
    for (int row = 0; row < 3; ++row)
      flank.push_back({under[row][1 + side], over[row][1 + side]});
    add_wing(car, flank, {x, y, side * 0.37}, chord, lift);
  }
}

/// The cockpit's well, and in it the driver's helmet.
void add_driver(QuadModel& car)
{
  constexpr std::array<std::array<double, 2>, 4> rings{{{0.095, 0.23}, {0.04, 0.27}, {0.075, 0.33}, {0.07, 0.42}}};
  QuadModel::Block block = car.block({8, 2, 1}, {10, 2, 3});
  for (const std::array<double, 2>& ring : rings)
    block = car.extrude(block, [&](double a, double b) {
      const Eigen::Vector2d offset = ring[0] * on_circle(a, b);
      return QuadModel::Point(offset[0], ring[1] + (a == 0 && b == 0 ? 0.03 : 0), offset[1]);
    });
}

} // namespace

ControlMesh racing_car(Context& context)
{
  QuadModel car(car_lattice, body_point);
  for (const int side : {-1, 1}) {
    add_wheel(car, 4, side, 0.155, 0.31);
    add_wheel(car, 14, side, 0.18, 0.26);
    add_wing(car, car.block({0, 0, 2 + 2 * side}, {2, 1, 2 + 2 * side}), {-0.94, 0.075, side * 0.42}, 0.24, 0.018);
  }
  add_rear_wing(car);
  add_driver(car);

  ControlMesh mesh = subdivide(car.mesh(), 2, context);
  mesh.face_source.clear();
  const QuadModel::Point low(-1.047, 0.097, -0.46), high(1.122, 0.692, 0.46);
  for (int axis = 0; axis < 3; ++axis) {
    auto values = mesh.points.col(axis).array();
    const double least = values.minCoeff(), most = values.maxCoeff();
    values = low[axis] + (values - least) * ((high[axis] - low[axis]) / (most - least));
  }
  return mesh;
}

} // namespace subdiv
