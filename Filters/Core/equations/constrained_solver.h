#pragma once

#include "algebra/linear_solver.h"
#include "equations/weak_form.h"

namespace subdiv {

/// Solves systems with one matrix under Dirichlet rows, whose values may change from one solve to the next.
///
/// The exact method is the penalty's, repeated with each remaining gap added to the load (the method of
/// multipliers). That serves the border of a region as well, where no set of DOFs alone decides the value.
class ConstrainedSolver
{
public:
  /// Takes the matrices of `constraints`.
  /// Keeps a reference to `subdomain`.
  ConstrainedSolver(Operator matrix, const std::vector<Constraint>& constraints, NullSpace null_space,
                    const Space& space, const Discretisation& discretisation, bool definite, Context& context,
                    const Subdomain& subdomain = alone);
  ConstrainedSolver(const ConstrainedSolver&) = delete;
  ConstrainedSolver& operator=(const ConstrainedSolver&) = delete;

  /// Takes the loads of `constraints`. `solution` is a first guess, or empty.
  Convergence solve(const Vector& load, const std::vector<Constraint>& constraints, Vector& solution, Context& context);
  /// The force that holds each DOF, for the load and result of solve().
  Vector forces(const Vector& load, const Vector& solution, Context& context) const;
  /// Solves with all held values 0, by the penalty. Only for a problem that is not shared.
  LinearSolver& homogeneous() { return solver_; }

private:
  static inline const Subdomain alone{};

  const Subdomain& subdomain_;
  Entries natural_;
  bool exact_;
  LinearSolver solver_;
};

} // namespace subdiv
