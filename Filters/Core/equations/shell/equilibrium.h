#pragma once

#include "equations/shell/body.h"
#include "equations/shell/solution.h"

namespace subdiv::shell {

/// The balance of forces on a body at any displacement, under a multiple of its loads.
class Equilibrium
{
public:
  /// Keeps a reference to `body`.
  Equilibrium(const Body& body, Theory theory, Context& context);

  /// On the undeformed shell.
  const Vector& load() const { return load_; }
  /// The loads less the forces of the wall and the supports. It comes from the strains, so it is balanced to rounding
  /// in the stresses; a product with the matrix would be so only to rounding in the stiffness.
  Vector residual(const Vector& displacement, double load_factor, Context& context);
  /// Minus the derivative of the residual, if `last_step` is 0. Otherwise its membrane stresses are those that the
  /// linearisation before that step predicted, without the stretching that a straight step makes of a rotation.
  /// Newton's method then converges however thin the wall is.
  BlockMatrix tangent(const Vector& displacement, const Vector& last_step, double load_factor, Context& context);
  ShellState state(const Vector& displacement, double load_factor, Context& context) const;

private:
  Equilibrium(const Body& body, const Energy& energy, Vector load);

  const Body& body_;
  Vector load_;
  Integrator moments_, second_order_moments_, density_;
  Assembler assembler_;
};

/// What the loads add to the stiffness, for each unit of their factor, if they cause the small `displacement`.
/// Of the pressure's share it has the symmetric part.
BlockMatrix geometric_stiffness(const Body& body, const Vector& displacement, Context& context);

} // namespace subdiv::shell
