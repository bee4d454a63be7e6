#include "Distributed/team_solver.h"

namespace subdiv::distributed {

TeamSolver::TeamSolver(const Operator& matrix, const SplineBasis& basis, const Overlap& overlap,
                       const std::vector<int>& solver_of_face, Context& context)
    : matrix_(matrix), overlap_(overlap), cycle_(matrix, basis, overlap, solver_of_face, context),
      system_(matrix, overlap, context)
{
}

Convergence TeamSolver::solve(const Vector& load, Vector& solution, Context& context)
{
  const Team& team = overlap_.team();
  if (!load.allFinite())
    throw SolverError("The right-hand side overflows. Scale the source and the boundary values down.");
  if (solution.size() == 0)
    solution = cycle_.solve(load, true, context);

  // A penalty's share of the energy says nothing of the solution's size; a constant has no other.
  Vector change;
  multiply(matrix_.interior, solution, change, context);
  const double constant = matrix_.typical_diagonal() * solution.squaredNorm() / matrix_.size();
  const double norm = std::sqrt(team.sum(std::abs(solution.dot(change)) + constant / team.size()));
  if (norm == 0 && team.max(load.cwiseAbs().maxCoeff()) == 0)
    return {};
  if (!(norm > 0 && std::isfinite(norm)))
    throw NotDistributable("the solution's energy is out of the range of floating-point numbers");
  matrix_.boundary.add_product(solution, 1, change);
  change = (load - change) / norm;

  constexpr int usual_iterations = 10, most_iterations = 300;
  int cycles = 0;
  const auto precondition = [&](const Vector& residual) -> const Vector& {
    context.progress(1 - std::exp(-2.0 * cycles++ / usual_iterations));
    return cycle_.solve(residual, false, context);
  };
  const Convergence state = system_.solve(change, precondition, LinearSolver::tolerance, most_iterations);
  if (!(state.residual <= LinearSolver::tolerance) || !change.allFinite())
    throw NotDistributable("the distributed solver did not converge");
  solution += norm * change;
  return state;
}

} // namespace subdiv::distributed
