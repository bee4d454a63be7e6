#include "forms/constrained_solver.h"

namespace subdiv {
namespace {

BlockMatrix boundary_of(const BlockMatrix& matrix)
{
  BlockMatrix boundary{matrix.fields, matrix.field_size, {}};
  for (const Operator& block : matrix.blocks)
    boundary.blocks.emplace_back().boundary = block.boundary;
  return boundary;
}

BlockMatrix with_penalty(BlockMatrix matrix, const Constraint& constraint)
{
  matrix.add(constraint.matrix);
  return matrix;
}

/// By more than the solver's own noise, which closes no gap either.
bool differs(const Vector& one, const Vector& other, const Distribution& distribution)
{
  const double span = distribution.largest(other.maxCoeff()) + distribution.largest(-other.minCoeff());
  return distribution.largest((one - other).cwiseAbs().maxCoeff()) > 1e-5 * span;
}

} // namespace

Constraint constraint_of(const Assembled& penalty)
{
  const BlockMatrix& matrix = penalty.matrix;
  std::vector<Entries::Entry> entries;
  for (Index block = 0; block < size_of(matrix.blocks); ++block)
    for (const auto& [row, column, value] : matrix.blocks[block].boundary)
      entries.push_back(
          {block / matrix.fields * matrix.field_size + row, block % matrix.fields * matrix.field_size + column, value});
  return {Entries(std::move(entries)), penalty.load()};
}

ConstrainedSolver::ConstrainedSolver(BlockMatrix matrix, const Constraint& constraint, bool exact,
                                     SolverOptions options, Context& context)
    : unpenalised_(boundary_of(matrix)), levels_(options.levels),
      exact_(exact && levels_->largest(constraint.matrix.empty() ? 0 : 1) > 0),
      solver_(with_penalty(std::move(matrix), constraint), std::move(options), context)
{
}

Convergence ConstrainedSolver::solve(const Vector& load, const Constraint& constraint, Vector& solution,
                                     Context& context)
{
  if (!exact_ && constraint.matrix.empty())
    return solver_.solve(load, solution, context);
  Vector total = constraint.matrix.empty() ? load : load + constraint.load;
  Convergence state = solver_.solve(total, solution, context);
  const Vector penalised = exact_ ? solution : Vector();
  constexpr int most_rounds = 6;
  double last_work = HUGE_VAL;
  for (int round = 0; exact_ && round < most_rounds; ++round) {
    Vector pull = constraint.matrix.empty() ? Vector::Zero(load.size()) : constraint.load;
    constraint.matrix.add_product(solution, -1, pull);
    const Vector before = solution;
    const Convergence more = solver_.solve(total += pull, solution, context);
    state = {state.iterations + more.iterations, more.residual};
    const double work = levels_->total(pull.dot(solution - before));
    // A gap that closes slowly needs sums of functions that all but vanish on the edge, and are huge beside it.
    const bool is_slow = work > 0.1 * std::exchange(last_work, work);
    if (is_slow && round == 1 && differs(solution, penalised, *levels_))
      solution = penalised;
    if (is_slow || more.iterations == 0)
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
  unpenalised_.add_boundary_product(solution, 1, residual);
  solver_.springs().add_product(solution, 1, residual);
  residual -= load;
  return residual;
}

} // namespace subdiv
