#pragma once

#include "base/context.h"
#include "equations/problem.h"
#include "forms/evolution/schedule.h"
#include "mesh/control_mesh.h"

namespace subdiv {

// What HeatTransfer and SurfaceEquations share.

/// As Discretisation::levels: the fewest that give 1500 elements.
constexpr int automatic_levels = -1;

/// Their default. Of a discretisation they read the levels, the refinement, the quadrature, the boundary basis and the
/// penalty factor.
inline Discretisation evolving_discretisation()
{
  Discretisation discretisation;
  discretisation.levels = automatic_levels;
  discretisation.gauss_points = 4;
  discretisation.quadrature_depth = 2;
  return discretisation;
}

/// Throws InputError if `mesh` has no faces, or an option is out of range. Otherwise gives the discretisation that
/// is used: with a number for automatic levels, and enough Gauss points for a mass matrix.
Discretisation for_evolution(const ControlMesh& mesh, const Schedule& schedule, Discretisation discretisation,
                             Context& context);

/// What a solution took.
struct Effort
{
  std::int64_t dofs = 0;
  /// Since time 0.
  long newton_iterations = 0, time_steps = 0;
  /// If it is steady: the size of each of Newton's steps, relative to the solution.
  std::vector<double> newton_steps = {};
};

} // namespace subdiv
