#include "forms/projection.h"

#include "algebra/linear_solver.h"
#include "forms/assemble.h"
#include "space/grid_levels.h"

namespace subdiv {

Matrix project(const Space& space, const std::vector<Expression>& formulas, Integration integration, Context& context,
               Solver choice)
{
  // Fewer points leave the mass matrix of a complete basis singular.
  integration.quadrature.gauss_points = std::max(integration.quadrature.gauss_points, 4);
  Expression integrand = trial() * test();
  for (Index column = 0; column < size_of(formulas); ++column)
    integrand = integrand - formulas[column] * test(column);
  Assembled system = assemble(space, over(faces, integrand), integration, context);
  system.loads.resize(formulas.size(), Vector::Zero(space.dof_count()));
  LinearSolver solver(std::move(system.matrix), {MatrixKind::definite, choice, levels_of(space)}, context);
  Matrix coefficients(space.dof_count(), formulas.size());
  for (Index column = 0; column < size_of(formulas); ++column) {
    Vector solution;
    solver.solve(system.loads[column], solution, context);
    coefficients.col(column) = solution;
  }
  return coefficients;
}

} // namespace subdiv
