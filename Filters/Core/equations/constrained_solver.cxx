#include "equations/constrained_solver.h"

namespace subdiv {
namespace {

Operator with_penalties(Operator matrix, const std::vector<Constraint>& constraints)
{
  for (const Constraint& constraint : constraints)
    matrix.boundary.add(constraint.matrix);
  return matrix;
}

} // namespace

ConstrainedSolver::ConstrainedSolver(Operator matrix, const std::vector<Constraint>& constraints, NullSpace null_space,
                                     const Space& space, const Discretisation& discretisation, bool definite,
                                     Context& context, const Subdomain& subdomain)
    : subdomain_(subdomain), natural_(matrix.boundary),
      exact_(discretisation.dirichlet_method == DirichletMethod::exact),
      solver_(with_penalties(std::move(matrix), constraints),
              {definite ? MatrixKind::definite : MatrixKind::symmetric, discretisation.solver, subdomain.levels(space),
               std::move(null_space)},
              context)
{
}

Convergence ConstrainedSolver::solve(const Vector& load, const std::vector<Constraint>& constraints, Vector& solution,
                                     Context& context)
{
  const auto holds = [](const Constraint& row) { return !row.matrix.empty(); };
  Vector total = load;
  for (const Constraint& constraint : constraints)
    if (holds(constraint))
      total += constraint.load;
  Convergence state = solver_.solve(total, solution, context);

  // Each round gains about five digits.
  const int rounds =
      exact_ && subdomain_.total(std::any_of(constraints.begin(), constraints.end(), holds) ? 1 : 0) > 0 ? 3 : 0;
  for (int round = 0; round < rounds; ++round) {
    for (const Constraint& constraint : constraints) {
      if (!holds(constraint))
        continue;
      Vector pull = constraint.load;
      constraint.matrix.add_product(solution, -1, pull);
      total += pull;
    }
    const Convergence more = solver_.solve(total, solution, context);
    state = {state.iterations + more.iterations, more.residual};
    if (more.iterations == 0)
      break;
  }
  return state;
}

// A penalty's force is a small gap times a large factor, and has few digits. The residual of the other terms is
// the same force with all of them.
Vector ConstrainedSolver::forces(const Vector& load, const Vector& solution, Context& context) const
{
  Vector residual;
  solver_.matrix().apply_interior(solution, residual, context);
  natural_.add_product(solution, 1, residual);
  residual -= load;
  return residual;
}

} // namespace subdiv
