#pragma once

#include "algebra/factorisation.h"
#include "equations/shell/body.h"

namespace subdiv::shell {

/// Solves with the tangents of a body, among the displacements that have no momentum in its free motions.
/// Those motions are not null in a loaded shell, so LinearSolver's pins would carry force.
class TangentSolver
{
public:
  /// Keeps references to `body` and `free`.
  TangentSolver(const Body& body, const NullSpace& free, Context& context);

  /// The first tangent must be that of the unloaded shell. Throws SingularMatrix, and if the loads are conservative
  /// NotDefinite, which means that the state is unstable.
  void update(BlockMatrix tangent, Context& context);
  Vector solve(const Vector& load, Context& context) const;
  /// With free motions, update() cannot tell every unstable state. This tells the rest.
  bool is_stable(Context& context);
  /// Forgets the tangents since the last stable one.
  void go_back() { shift_ = stable_shift_; }

private:
  void factorise(Context& context);
  void apply_inverse(const Vector& forces, Vector& moves) const;

  const Body& body_;
  const NullSpace& free_;
  const Distribution alone_;
  bool is_symmetric_;
  BlockMatrix tangent_, mass_;
  /// The share of the diagonal that is added to it, against dependent functions and rounding.
  double raise_ = 0;
  /// The multiple of the mass that is added for the factor. Loads that keep their direction can make a free rotation
  /// unstable. That is no buckling, so the shift grows until it outweighs it.
  double shift_ = 0, stable_shift_ = 0;
  std::unique_ptr<Factorisation> factor_;
  /// The factor's solutions for the weights of the free motions.
  Columns responses_;
  std::optional<PartProjection> projection_;
};

} // namespace subdiv::shell
