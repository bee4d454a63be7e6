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

private:
  double shift_for_free_motions(Context& context) const;
  void factorise(double shift, Context& context);

  const Body& body_;
  const NullSpace& free_;
  const Distribution alone_;
  bool is_symmetric_;
  BlockMatrix tangent_, mass_;
  /// The share of the diagonal that is added to it, against dependent functions and rounding.
  double raise_ = 0;
  std::unique_ptr<Factorisation> factor_;
  /// The factor's solutions for the weights of the free motions.
  Columns responses_;
  std::optional<PartProjection> projection_;
};

} // namespace subdiv::shell
