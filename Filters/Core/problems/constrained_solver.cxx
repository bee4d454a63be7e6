#include "problems/constrained_solver.h"

namespace subdiv {
namespace {

Operator with_penalties(Operator matrix, const std::vector<Constraint>& constraints, const Entries& springs)
{
  matrix.boundary.add(springs);
  for (const Constraint& constraint : constraints)
    matrix.boundary.add(constraint.matrix);
  return matrix;
}

/// The force of a row's penalty on each DOF.
Vector pull_of(const Constraint& constraint, const Vector& solution)
{
  Vector pull = constraint.load;
  constraint.matrix.add_product(solution, -1, pull);
  return pull;
}

} // namespace

ConstrainedSolver::ConstrainedSolver(Operator matrix, const std::vector<Constraint>& constraints,
                                     const Entries& springs, const Space& space, const Discretisation& discretisation,
                                     bool definite, Context& context, const Sharing& sharing)
    : sharing_(sharing), natural_(matrix.boundary), matrix_(with_penalties(std::move(matrix), constraints, springs)),
      exact_(discretisation.dirichlet_method == DirichletMethod::exact),
      solve_(sharing.solver(matrix_, definite, context))
{
  if (solve_)
    return;
  solver_.emplace(matrix_, space, discretisation.solver, definite, context);
  solve_ = [this](auto&... arguments) { return solver_->solve(arguments...); };
}

bool ConstrainedSolver::is_held(const std::vector<Constraint>& constraints) const
{
  const auto holds = [](const Constraint& row) { return !row.matrix.empty(); };
  return sharing_.total(std::any_of(constraints.begin(), constraints.end(), holds) ? 1 : 0) > 0;
}

Convergence ConstrainedSolver::solve(const Vector& load, const std::vector<Constraint>& constraints, Vector& solution,
                                     Context& context)
{
  Vector total = load;
  for (const Constraint& constraint : constraints)
    if (!constraint.matrix.empty())
      total += constraint.load;
  multipliers_.assign(constraints.size(), {});
  Convergence state = solve_(total, solution, context);

  // Each round gains about five digits.
  const int rounds = exact_ && is_held(constraints) ? 3 : 0;
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t row = 0; row < constraints.size(); ++row) {
      if (constraints[row].matrix.empty())
        continue;
      const Vector pull = pull_of(constraints[row], solution);
      multipliers_[row] = round == 0 ? pull : multipliers_[row] + pull;
      total += pull;
    }
    const Convergence more = solve_(total, solution, context);
    state = {state.iterations + more.iterations, more.residual};
    if (more.iterations == 0)
      break;
  }
  return state;
}

// A penalty's force is a small gap times a large factor, and has few digits. The residual of the other terms is
// the same force with all of them, so the penalties only say how to share it where rows meet.
std::vector<double> ConstrainedSolver::fluxes(const Vector& load, const std::vector<Constraint>& constraints,
                                              const Vector& solution, Context& context) const
{
  std::vector<double> fluxes(constraints.size(), 0);
  if (!is_held(constraints))
    return fluxes;
  Vector unshared, stiffness = Vector::Zero(load.size());
  multiply(matrix_.interior, solution, unshared, context);
  natural_.add_product(solution, 1, unshared);
  unshared -= load;
  for (std::size_t row = 0; row < constraints.size(); ++row) {
    if (constraints[row].matrix.empty())
      continue;
    Vector pull = pull_of(constraints[row], solution);
    if (multipliers_[row].size() > 0)
      pull += multipliers_[row];
    fluxes[row] = pull.sum();
    unshared -= pull;
    for (const Entries::Entry& entry : constraints[row].matrix)
      stiffness[entry.row] += entry.row == entry.column ? entry.value : 0;
  }
  sharing_.complete(unshared);
  sharing_.complete(stiffness);
  for (std::size_t row = 0; row < constraints.size(); ++row)
    for (const Entries::Entry& entry : constraints[row].matrix)
      if (entry.row == entry.column && entry.value > 0)
        fluxes[row] += unshared[entry.row] * entry.value / stiffness[entry.row];
  sharing_.sum(fluxes.data(), size_of(fluxes));
  return fluxes;
}

} // namespace subdiv
