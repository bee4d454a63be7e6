#pragma once

#include "forms/calculus.h"

#include <vector>

// The mechanics of a Kirchhoff-Love shell, as formulas in its displacement, which is trial(0), trial(1) and trial(2).

namespace subdiv::shell {

enum class Theory
{
  linear,
  nonlinear ///< any displacement and rotation, with small strains
};

/// A symmetric tensor along the surface, as (T11 + T22) / 2, (T11 - T22) / 2 and T12 in an orthonormal frame.
/// An isotropic material does not couple these three.
using Tensor = std::array<Expression, 3>;

struct Wall
{
  Expression youngs_modulus, poisson_ratio, density, thickness;

  Expression stretching_stiffness() const { return youngs_modulus * thickness; }
  Expression bending_stiffness() const { return stretching_stiffness() * thickness * thickness / 12; }
  Expression mass_per_area() const { return density * thickness; }
};

/// The energy of stretching, with an assumed strain against locking. All strains here are scaled by the root of their
/// stiffness, so that the energy is a sum of squares: half the integral of share |strain|^2, and for each element half
/// the squares of the integrals of `moments`.
struct Membrane
{
  double share;
  Tensor strain;
  std::vector<Expression> moments;

  /// The moments times their integrals, which are element values. Its variation is that of their energy.
  Expression work_of_moments() const;
};

class Energy
{
public:
  Energy(Wall wall, Theory theory, bool assumed_strain);

  Theory theory() const { return theory_; }
  const Membrane& membrane() const { return membrane_; }
  /// Its terms of second order in the displacement, through which a stress stiffens or softens the shell.
  Membrane second_order() const;
  /// Per area, without that of the membrane's moments.
  Expression density() const;

  /// On an interior edge, per length: springs against a change of the angle between the sides, and against a gap.
  /// They are `factor` times as stiff as the elements.
  Expression hinge(double factor) const;
  Expression seam(double factor) const;
  /// Likewise on a boundary, against a tilt of the normal toward `direction`.
  Expression clamp(double factor, const VectorExpression& direction) const;

  /// The normal of the deformed surface, times its area over that of the undeformed one.
  static VectorExpression area_vector();
  /// The membrane force and then the bending moment, per length, each as xx, yy, zz, xy, yz and xz.
  /// The integrals of the moments must be element values.
  std::vector<Expression> resultants() const;

private:
  Expression in_theory(const Expression& strain) const;
  Membrane membrane_of(const Tensor& strain) const;

  Wall wall_;
  Theory theory_;
  bool assumed_strain_;
  Membrane membrane_;
  Tensor bending_;
};

VectorExpression displacement();
/// The terms of first order in the displacement.
Expression first_order(const Expression& formula);
/// The formula with the given() functions from column `first` on as the displacement.
std::vector<Expression> at_given(const std::vector<Expression>& formulas, int first = 0);

} // namespace subdiv::shell
