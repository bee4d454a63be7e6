#include "forms/projection.h"

#include "algebra/linear_solver.h"
#include "forms/assemble.h"
#include "space/grid_levels.h"
#include "space/sparsity.h"

namespace subdiv {

Matrix project(const Space& space, const std::vector<Expression>& formulas, Integration integration, Context& context)
{
  // Fewer points leave the mass matrix of a complete basis singular.
  integration.quadrature.gauss_points = std::max(integration.quadrature.gauss_points, 4);
  Form form{0, 1};
  for (const Expression& formula : formulas)
    form.loads.push_back({formula});
  auto [mass, loads, ranges] = assemble(space, sparsity_of(space, context), form, integration, context);
  LinearSolver solver(Operator{std::move(mass), {}}, {MatrixKind::definite, Solver::automatic, levels_of(space)},
                      context);
  Matrix coefficients(space.dof_count(), formulas.size());
  for (Index column = 0; column < size_of(formulas); ++column) {
    Vector solution;
    solver.solve(loads[column], solution, context);
    coefficients.col(column) = solution;
  }
  return coefficients;
}

} // namespace subdiv
