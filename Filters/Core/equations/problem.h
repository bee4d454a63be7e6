#pragma once

#include "algebra/solver_choice.h"
#include "space/refinement.h"
#include "surface/boundary_basis.h"

#include <string>
#include <vector>

namespace subdiv {

/// A row of conditions: `value` holds on the edges or faces that `where` picks.
struct Condition
{
  std::string where, value;
};

/// k du/dn = transfer (ambient - u).
struct RobinCondition
{
  std::string where, transfer, ambient;
};

enum class CurvatureMethod
{
  exact,
  projected
};

/// -div(k grad u) + c u = f, as the user typed it.
struct Problem
{
  std::string source = "nx + ny + nz";
  std::string diffusivity = "1";
  std::string reaction = "0";
  std::vector<Condition> dirichlet_boundaries{{"1", "0"}};
  std::vector<Condition> dirichlet_regions;
  std::vector<Condition> neumann_boundaries;
  std::vector<RobinCondition> robin_boundaries;
  /// Blank if there is none.
  std::string exact_solution;
  /// Whether f and the boundary values are derived from the exact solution.
  bool manufacture = true;
  CurvatureMethod curvature_method = CurvatureMethod::exact;
  /// The factor of du/dt in a heat flow.
  std::string capacity = "1";
};

enum class DirichletMethod
{
  penalty,
  exact
};

/// How a problem is turned into a linear system, and solved.
struct Discretisation
{
  int levels = 1;
  int quadrature_depth = 7;
  /// 0 chooses them for each element.
  int gauss_points = 0;
  double penalty_factor = 1e8;
  DirichletMethod dirichlet_method = DirichletMethod::penalty;
  BoundaryBasis boundary_basis = BoundaryBasis::complete;
  Refinement refinement = Refinement::uniform;
  double tolerance = 1e-3;
  int maximum_dofs = 200000;
  Solver solver = Solver::automatic;
  /// The least that such a choice gives.
  int fewest_gauss_points = 3;
};

} // namespace subdiv
