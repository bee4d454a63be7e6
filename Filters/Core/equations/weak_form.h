#pragma once

#include "algebra/operator.h"
#include "equations/constraints.h"

namespace subdiv {

/// Galerkin's equations for a model, before its Dirichlet rows are imposed.
struct Equations
{
  /// Its boundary part is that of the Robin rows.
  Operator matrix;
  Vector load;
  /// One for each of Model::dirichlet.
  std::vector<Constraint> constraints;
  Range diffusivity, reaction;
  /// If some part has no Dirichlet row: the integral of each function, and the matrix times the constant 1, without
  /// the rounding that its diffusion part would add.
  Vector areas, absorption;
};

/// Throws InputError if an option is out of its range.
void check(const Discretisation& discretisation);

inline Quadrature quadrature_of(const Discretisation& discretisation)
{
  return {discretisation.gauss_points, discretisation.quadrature_depth};
}

/// `pattern` is sparsity_of(space). If it is null, the interior matrix is left out.
/// Throws InputError if a coefficient is not finite, or the diffusivity is not positive.
Equations assemble_equations(const Model& model, const Space& space, std::shared_ptr<const RunPattern> pattern,
                             const Discretisation& discretisation, double time, Context& context);

} // namespace subdiv
