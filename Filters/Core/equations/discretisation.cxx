#include "equations/discretisation.h"

#include "forms/point_kernels.h"

namespace subdiv {

void check(const Discretisation& discretisation)
{
  const auto require = [](bool holds, const char* name, double value, const std::string& range) {
    if (!holds)
      throw InputError(text(name, " = ", value, " is out of range. Use ", range, "."));
  };
  const int points = discretisation.gauss_points, depth = discretisation.quadrature_depth;
  const int fewest = discretisation.fewest_gauss_points;
  const double penalty = discretisation.penalty_factor, tolerance = discretisation.tolerance;
  require(discretisation.levels >= 0, "Levels", discretisation.levels, "0 or more");
  require(points == Quadrature::automatic || (points >= 2 && points <= 6), "GaussPoints", points,
          "2 to 6, or 0 to choose for each element");
  require(fewest >= 2 && fewest <= 6, "fewest_gauss_points", fewest, "2 to 6");
  require(depth >= 0 && depth <= deepest_quadrature, "QuadratureDepth", depth, text("0 to ", deepest_quadrature));
  require(penalty > 0 && penalty <= 1e16, "PenaltyFactor", penalty,
          "a positive number up to 1e16; 1e8 suits most problems");
  const auto require_choice = [&](const char* name, auto choice, auto last) {
    require(static_cast<int>(choice) >= 0 && choice <= last, name, static_cast<int>(choice),
            "one of the names in its list");
  };
  require_choice("DirichletMethod", discretisation.dirichlet_method, DirichletMethod::exact);
  require_choice("BoundaryBasis", discretisation.boundary_basis, BoundaryBasis::mirrored);
  require_choice("Refinement", discretisation.refinement, Refinement::adaptive);
  require_choice("Solver", discretisation.solver, Solver::distributed);
  if (discretisation.refinement == Refinement::adaptive) {
    require(tolerance > 0 && std::isfinite(tolerance), "Tolerance", tolerance, "a positive number, such as 1e-3");
    require(discretisation.maximum_dofs > 0, "MaximumDOFs", discretisation.maximum_dofs, "a positive number");
  }
}

Discretisation for_mass_matrix(Discretisation discretisation, Context& context)
{
  check(discretisation);
  discretisation.fewest_gauss_points = std::max(discretisation.fewest_gauss_points, 4);
  if (quadrature_of(discretisation).least_points() < 4) {
    context.note(text("Used 4 Gauss points, not ", discretisation.gauss_points, ": the mass matrix needs them."));
    discretisation.gauss_points = 4;
  }
  if (discretisation.refinement == Refinement::adaptive) {
    context.warn("Used Graded refinement: Adaptive follows a single solution, and here there are many.");
    discretisation.refinement = Refinement::graded;
  }
  return discretisation;
}

} // namespace subdiv
