#pragma once

#include "algebra/block_matrix.h"
#include "algebra/multigrid.h"
#include "algebra/null_space.h"
#include "algebra/solver_choice.h"

namespace subdiv {

enum class MatrixKind
{
  definite,  ///< symmetric and positive definite, apart from its null space
  symmetric, ///< symmetric and indefinite
  general
};

struct SolverOptions
{
  MatrixKind kind = MatrixKind::definite;
  Solver choice = Solver::automatic;
  /// The space of one field: levels_of(space), or Subdomain::levels(space) if it may be distributed.
  std::shared_ptr<const GridLevel> levels = std::make_shared<GridLevel>();
  /// For a general matrix these are the vectors of the right null space, and the matrix must not couple two parts.
  NullSpace null_space = {};
  /// For Convergence::residual.
  double tolerance = 1e-10;
};

/// Solves systems with one matrix, by an iteration that multigrid or a direct factor preconditions.
/// So the result always belongs to the matrix as it was given, even if its functions are linearly dependent.
///
/// Under Solver::automatic, multigrid takes definite matrices of one field and large general ones. If it fails,
/// a factor takes over, with a note. One thread uses a solver at a time.
class LinearSolver
{
public:
  /// Throw SingularMatrix, NotDefinite, LimitError, and on several processes NotDistributable.
  LinearSolver(BlockMatrix matrix, SolverOptions options, Context& context);
  LinearSolver(Operator matrix, SolverOptions options, Context& context);
  LinearSolver(const LinearSolver&) = delete;
  LinearSolver& operator=(const LinearSolver&) = delete;

  /// Takes a new matrix of the same size, kind and null space. If its pattern is the same too, a factor keeps its
  /// ordering and symbolic analysis. Throws as the constructor does; only update() may follow that.
  void update(BlockMatrix matrix, Context& context);
  /// It includes the springs of GridLevel::stabilisation().
  const BlockMatrix& matrix() const { return matrix_; }
  const Entries& springs() const { return springs_; }

  /// `solution` is a first guess, or empty. Throws SolverError rather than return one that has not converged.
  Convergence solve(const Vector& load, Vector& solution, Context& context);
  /// For each part of the null space, the multiples of its weights that the last solve() took off the load to balance
  /// it. They are 0 for a nearly null part.
  const Matrix& removed() const { return removed_; }

  /// result = an approximate inverse * residual. With a factor it is the inverse, unless the functions are dependent.
  void precondition(const Vector& residual, Vector& result, Context& context) const;

private:
  bool is_definite() const { return options_.kind == MatrixKind::definite; }
  bool wants_multigrid(Context& context) const;
  void factorise(Context& context);
  void give_up_multigrid(Context& context);
  void apply_inverse(const Vector& residual, Vector& result, bool nested, Context& context) const;
  /// The error is measured against the solution's energy norm, or `least_norm` if that is more.
  Convergence solve_pinned(const Vector& load, double least_norm, Vector& solution, Context& context);
  Convergence iterate(const Vector& load, double least_norm, Vector& solution, double& rounding,
                      Context& context) const;
  /// Corrects `solution` for an imbalance that only the left null space of a general matrix shows.
  Matrix release_pins(Vector& solution, Context& context);

  SolverOptions options_;
  BlockMatrix matrix_;
  Entries springs_;
  /// The size of each diagonal entry, which is also the stiffness of a pin there.
  Vector scales_;
  bool multigrid_failed_ = false;
  /// One for each field, or none.
  std::vector<Multigrid> cycles_;
  GridLevel::Engine engine_;
  std::unique_ptr<Factorisation> factor_;

  std::vector<Index> pins_;
  /// See pinned_unknowns(); and for a general matrix, the solution for each column of the weights.
  Columns pinned_, responses_;
  std::optional<PartProjection> onto_weights_, onto_basis_;
  Matrix removed_;
};

} // namespace subdiv
