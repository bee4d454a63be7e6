#pragma once

#include "algebra/linear_solver.h"

#include <deque>

namespace subdiv {

/// Solves with one tangent after another, as well as Newton's method needs.
///
/// Over a short step in time, fields are coupled weakly. Then it sweeps over them by block Gauss-Seidel, whose factors
/// cost a fraction of the whole system's. The choice depends on the matrix alone, so a repeated run repeats it.
class TangentSolver
{
public:
  /// Of `options`, the levels and the null space count.
  explicit TangentSolver(SolverOptions options);

  /// With `may_sweep`, solutions may be a few percent off. Throws as LinearSolver does.
  void update(BlockMatrix matrix, bool may_sweep, Context& context);
  Vector solve(const Vector& load, Context& context);
  /// Where functions may be dependent, the solver stiffens the matrix a little. Adds the force of that on a `change`.
  void add_stiffening(const Vector& change, Vector& forces) const;

private:
  /// By Cholesky's factor if the matrix allows it, and by multigrid if it is large.
  class Inverse
  {
  public:
    void update(BlockMatrix matrix, SolverOptions options, Context& context);
    Vector solve(const Vector& load, Context& context);

  private:
    std::optional<LinearSolver> solver_;
    MatrixKind kind_ = MatrixKind::definite;
    bool is_exact_ = false;
  };

  /// Sets up a solver for each field of `swept_`, and tells whether sweeps converge quickly.
  bool prepare_sweeps(Context& context);
  void sweep(const Vector& load, Vector& solution, Context& context);

  SolverOptions options_;
  /// What the solver adds to the diagonal, and its springs for each field.
  Vector raised_;
  std::vector<Entries> springs_;
  Inverse whole_;
  std::deque<Inverse> fields_;
  /// The matrix, while sweeps solve it.
  std::optional<BlockMatrix> swept_;
};

} // namespace subdiv
