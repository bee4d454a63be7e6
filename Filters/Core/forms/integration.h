#pragma once

#include "forms/variables.h"
#include "space/space.h"

namespace subdiv {

/// The paper's adaptive quadrature. An irregular element is split, and so is each of its pieces that is irregular,
/// `depth` times; further if it is no quad or has a semi-sharp crease. Each piece gets a Gauss rule.
struct Quadrature
{
  int gauss_points = 3;
  int depth = 7;
};

constexpr int deepest_quadrature = 20;

/// A coefficient that must be finite at every quadrature point, and the name to blame if it is not.
struct Requirement
{
  enum class Sign
  {
    any,
    not_negative,
    positive
  };
  Expression value = 0;
  std::string label = {};
  Sign sign = Sign::any;
};

struct Range
{
  double least = HUGE_VAL, most = -HUGE_VAL;
};

/// How and when an integrand is evaluated.
struct Integration
{
  Quadrature quadrature = {};
  std::vector<Requirement> requirements = {};
  /// Coefficients in the space, a column for each Variables::function().
  const Matrix* functions = nullptr;
  double time = 0;
};

/// A side to integrate along. Face arrays are read on `data_face`, or if that is no_index, on the element's own.
struct BorderSide
{
  Side side;
  Index data_face = no_index;
};

/// The sides of elements that make up the edges at some corners of the control mesh.
inline std::vector<BorderSide> sides_along(const Space& space, const std::vector<Index>& control_corners)
{
  std::vector<Side> sides;
  for (const Index corner : control_corners)
    space.add_sides(corner, sides);
  std::vector<BorderSide> border(sides.size());
  std::transform(sides.begin(), sides.end(), border.begin(), [](Side side) { return BorderSide{side}; });
  return border;
}

} // namespace subdiv
