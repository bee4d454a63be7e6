#pragma once

#include "equations/problem.h"

namespace subdiv {

/// Heat in a thin wall, as the user typed it, in SI units and kelvin. Any value may use T and t.
struct HeatProblem
{
  struct Material
  {
    std::string where, conductivity, heat_capacity, thickness;
  };
  /// With the surroundings, through one side of the wall. `coefficient` is h, or the emissivity.
  struct Exchange
  {
    std::string where, coefficient, ambient;
  };

  /// The later row holds. The default is 1 mm of aluminium.
  std::vector<Material> materials{{"1", "237", "2.42e6", "0.001"}};
  /// Watts in total, spread evenly over the points at which the where holds. Rows of these three tables add up.
  std::vector<Condition> heaters = {};
  std::vector<Exchange> convection = {}, radiation = {};
  /// Temperatures. The later row holds.
  std::vector<Condition> fixed_edges = {}, fixed_faces = {};
  /// Also the first guess of a steady solve.
  std::string initial_temperature = "293.15";
};

} // namespace subdiv
