#pragma once

#include "algebra/lu.h"
#include "algebra/multigrid.h"
#include "algebra/solver_choice.h"
#include "space/space.h"

namespace subdiv {

struct Convergence
{
  int iterations = 0;
  /// The estimated error in the energy norm, relative to the solution.
  double residual = 0;
};

/// Solves systems with one matrix, by conjugate gradients, preconditioned by multigrid or by a direct factor.
/// So the result always belongs to the matrix as it was given, even if its functions are linearly dependent.
class LinearSolver
{
public:
  static constexpr double tolerance = 1e-10;

  /// Keeps references to `matrix` and `space`. A matrix that is not `definite` is solved directly.
  /// Throws SolverError if it is singular, and LimitError.
  LinearSolver(const Operator& matrix, const Space& space, Solver choice, bool definite, Context& context);

  /// `solution` is a first guess, or empty. If multigrid fails under Solver::automatic, the direct solver takes
  /// over, with a note. Throws SolverError rather than return a solution that has not converged.
  Convergence solve(const Vector& load, Vector& solution, Context& context);

private:
  void factorise(Context& context);
  void give_up_multigrid(Context& context);
  void precondition(const Vector& residual, Vector& result, bool first_guess, Context& context) const;
  Convergence conjugate_gradients(const Vector& load, Vector& solution, Context& context) const;
  Convergence refine_iteratively(const Vector& load, Vector& solution, Context& context) const;

  const Operator& matrix_;
  const Space& space_;
  Solver choice_;
  double typical_diagonal_;
  std::optional<Multigrid> multigrid_;
  std::optional<Cholesky> cholesky_;
  std::optional<Lu> lu_;
};

} // namespace subdiv
