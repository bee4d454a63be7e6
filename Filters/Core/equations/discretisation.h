#pragma once

#include "equations/problem.h"
#include "forms/fixed_values.h"
#include "forms/integration.h"

namespace subdiv {

/// Throws InputError if an option is out of its range.
void check(const Discretisation& discretisation);

/// The discretisation for a problem with a mass matrix: at least the 4 Gauss points that keep that definite, and one
/// space for all modes or times. Notes what it changes. Throws as check() does.
Discretisation for_mass_matrix(Discretisation discretisation, Context& context);

inline Quadrature quadrature_of(const Discretisation& discretisation)
{
  return {discretisation.gauss_points, discretisation.quadrature_depth, discretisation.fewest_gauss_points};
}

inline Penalty penalty_of(const Discretisation& discretisation)
{
  return {discretisation.penalty_factor, discretisation.dirichlet_method == DirichletMethod::exact};
}

} // namespace subdiv
