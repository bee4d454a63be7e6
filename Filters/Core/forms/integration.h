#pragma once

#include "forms/form.h"
#include "space/space.h"

namespace subdiv {

/// The paper's adaptive quadrature. An irregular element is split, and so is each of its pieces that is irregular,
/// `depth` times; further if it is no quad or has a semi-sharp crease. Each piece gets a Gauss rule.
struct Quadrature
{
  int gauss_points = 3;
  int depth = 7;

  /// Local refinement has done some of the splitting already.
  int depth_of(const Space& space, Index element) const
  {
    const int finer = space.cells()[element].level - space.cells().front().level;
    return std::max(depth - finer, std::min(depth, 3));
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
