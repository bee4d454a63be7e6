#pragma once

#include "algebra/linear_solver.h"
#include "forms/assemble.h"

namespace subdiv {

/// An assembled penalty. Its rows and columns count through all fields.
struct Constraint
{
  Entries matrix;
  Vector load;
};

/// For a system that has only terms along edges or at points.
Constraint constraint_of(const Assembled& penalty);

/// Solves systems with one matrix under penalties, whose loads may change from one solve to the next.
///
/// The exact method repeats the solve with each remaining gap added to the load (the method of multipliers). That
/// serves the border of a region as well, where no set of DOFs alone decides the value. If the gap does not close
/// quickly, as at the corners of a region, it keeps the penalty's solution.
class ConstrainedSolver
{
public:
  /// Adds the matrix of `constraint`. Throws as LinearSolver does.
  ConstrainedSolver(BlockMatrix matrix, const Constraint& constraint, bool exact, SolverOptions options,
                    Context& context);

  /// Adds the load of `constraint`. `solution` is a first guess, or empty.
  Convergence solve(const Vector& load, const Constraint& constraint, Vector& solution, Context& context);
  /// The force by which the penalty holds each DOF, for the load and result of solve().
  Vector forces(const Vector& load, const Vector& solution, Context& context) const;
  /// Solves with all held values 0, by the penalty.
  LinearSolver& homogeneous() { return solver_; }

private:
  /// The boundary entries of the matrix, without the penalty's.
  BlockMatrix unpenalised_;
  std::shared_ptr<const GridLevel> levels_;
  bool exact_;
  LinearSolver solver_;
};

} // namespace subdiv
