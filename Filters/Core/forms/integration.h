#pragma once

#include "forms/form.h"
#include "space/space.h"

namespace subdiv {

/// An irregular element is split, and so is each of its pieces that is irregular, `depth` times; further if it is no
/// quad or has a semi-sharp crease. Each piece gets a Gauss rule: that is the paper's adaptive quadrature.
/// A piece in which a formula switches gets a rule that follows the switch.
struct Quadrature
{
  /// With this for `gauss_points`, each piece gets as many as its distortion calls for, and a dense mesh less depth.
  static constexpr int automatic = 0;

  int gauss_points = automatic;
  int depth = 7;
  /// The least that the automatic rule gives. A mass matrix needs 4.
  int fewest_points = 3;

  bool is_automatic() const { return gauss_points == automatic; }
  int least_points() const { return is_automatic() ? fewest_points : gauss_points; }
  /// Local refinement has done some of the splitting already.
  int depth_of(const Space& space, Index element) const
  {
    const int level = space.cells().front().level, finer = space.cells()[element].level - level;
    return std::max(depth - finer, std::min(depth, is_automatic() ? std::max(level + 1, 3) : 3));
  }
  /// Whether a patch that may be split `splits` more times gets a rule of its own.
  static bool is_piece(const Patch& patch, int splits) { return patch.regular || (splits <= 0 && !patch.transient); }
};

constexpr int deepest_quadrature = 20;

struct Range
{
  double least = HUGE_VAL, most = -HUGE_VAL;

  void widen(Range other) { *this = {std::min(least, other.least), std::max(most, other.most)}; }
};

/// The values of an integrand's symbols that can change from one assembly to the next.
struct Bindings
{
  /// Coefficients in the space, a column for each given().
  const Matrix* functions = nullptr;
  double time = 0;
  std::vector<double> parameters = {};
  /// A row for each control face, and a column for each face_value().
  const Matrix* face_values = nullptr;
  /// A row for each element, and a column for each element_value().
  const Matrix* element_values = nullptr;
};

/// How an integrand is evaluated.
struct Integration
{
  Quadrature quadrature = {};
  /// They are checked wherever the integrand is evaluated.
  std::vector<Requirement> requirements = {};
  Bindings bindings = {};
};

} // namespace subdiv
