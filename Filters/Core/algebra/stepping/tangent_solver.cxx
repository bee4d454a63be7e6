#include "algebra/stepping/tangent_solver.h"

#include "algebra/factorisation.h"
#include "algebra/newton.h"

#include <random>

namespace subdiv {
namespace {

/// From this many unknowns on, multigrid is quicker than a factor, even one that many steps share.
constexpr Index fewest_for_multigrid = 50000;

/// Between 0 and 1, so that it has both smooth and rough parts.
Vector probe_vector(Index size, unsigned seed)
{
  std::minstd_rand random(seed);
  return Vector::NullaryExpr(size, [&] { return static_cast<double>(random()) / std::minstd_rand::max(); });
}

/// The interior and the boundary are tried apart, as a penalty would hide the rest.
bool is_symmetric(const BlockMatrix& matrix, Context& context)
{
  const Vector first = probe_vector(matrix.size(), 1), second = probe_vector(matrix.size(), 2);
  Vector of_first, of_second;
  const auto agree = [&] { return std::abs(second.dot(of_first) - first.dot(of_second)) <= 1e-11 * of_first.norm(); };
  matrix.apply_interior(first, of_first, context);
  matrix.apply_interior(second, of_second, context);
  if (!agree())
    return false;
  matrix.add_boundary_product(first, 1, of_first.setZero());
  matrix.add_boundary_product(second, 1, of_second.setZero());
  return agree();
}

} // namespace

void TangentSolver::Inverse::update(BlockMatrix matrix, SolverOptions options, Context& context)
{
  options.choice = matrix.size() < fewest_for_multigrid ? Solver::direct : Solver::automatic;
  is_exact_ = options.choice == Solver::direct && options.null_space.parts == 0;
  const auto set_up = [&](MatrixKind kind, BlockMatrix given) {
    options.kind = kind;
    if (std::exchange(kind_, kind) == kind && solver_)
      solver_->update(std::move(given), context);
    else
      solver_.emplace(std::move(given), options, context);
  };
  if (matrix.fields == 1 && is_symmetric(matrix, context)) {
    try {
      return set_up(MatrixKind::definite, matrix);
    } catch (const NotDefinite&) {
      // A term that makes the solution grow, or a sign that is turned, makes a symmetric tangent indefinite.
    }
  }
  set_up(MatrixKind::general, std::move(matrix));
}

Vector TangentSolver::Inverse::solve(const Vector& load, Context& context)
{
  Vector solution;
  if (is_exact_)
    solver_->precondition(load, solution, context);
  else
    solver_->solve(load, solution, context);
  return solution;
}

TangentSolver::TangentSolver(SolverOptions options) : options_(std::move(options))
{
  // Newton's method corrects what a solve leaves.
  options_.tolerance = 1e-7;
}

void TangentSolver::update(BlockMatrix matrix, bool may_sweep, Context& context)
{
  if (options_.levels->may_be_dependent()) {
    const Vector scales = matrix.diagonal().cwiseAbs();
    raised_ = raise_if_dependent * scales;
    springs_.clear();
    for (Index first = 0; first < matrix.size(); first += matrix.field_size)
      springs_.push_back(options_.levels->stabilisation(scales.segment(first, matrix.field_size)));
  }
  swept_ = std::move(matrix);
  if (!may_sweep || swept_->fields == 1 || options_.null_space.parts > 0 || !prepare_sweeps(context))
    whole_.update(*std::exchange(swept_, std::nullopt), options_, context);
}

void TangentSolver::add_stiffening(const Vector& change, Vector& forces) const
{
  if (springs_.empty())
    return;
  forces += raised_.cwiseProduct(change);
  const Index size = size_of(change) / size_of(springs_);
  for (Index field = 0; field < size_of(springs_); ++field)
    for (const auto& [row, column, value] : springs_[field])
      forces[field * size + row] += value * change[field * size + column];
}

bool TangentSolver::prepare_sweeps(Context& context)
{
  const int fields = swept_->fields;
  for (int field = 0; field < fields; ++field)
    if (!swept_->block(field, field).interior.pattern)
      return false;
  fields_.resize(fields);
  try {
    for (int field = 0; field < fields; ++field)
      fields_[field].update(as_blocks(swept_->block(field, field)), options_, context);
    // The power method finds the factor by which a sweep shrinks the error.
    constexpr double slowest_contraction = 0.25;
    const Vector none = Vector::Zero(swept_->size());
    Vector error = probe_vector(swept_->size(), 1);
    sweep(none, error, context);
    sweep(none, error, context);
    const Vector before = field_sizes(error, fields);
    sweep(none, error, context);
    return before.allFinite() && (field_sizes(error, fields).array() <= slowest_contraction * before.array()).all();
  } catch (const SolverError&) {
    return false;
  }
}

void TangentSolver::sweep(const Vector& load, Vector& solution, Context& context)
{
  const Index size = swept_->field_size;
  Vector product;
  for (int field = 0; field < swept_->fields; ++field) {
    Vector rest = load.segment(field * size, size);
    for (int other = 0; other < swept_->fields; ++other) {
      const auto known = solution.segment(other * size, size);
      if (other == field || known.isZero(0))
        continue;
      const Operator& block = swept_->block(field, other);
      if (block.interior.pattern) {
        multiply(block.interior, known, product, context);
        rest -= product;
      }
      for (const Entries::Entry& entry : block.boundary)
        rest[entry.row] -= entry.value * known[entry.column];
    }
    solution.segment(field * size, size) = fields_[field].solve(rest, context);
  }
}

Vector TangentSolver::solve(const Vector& load, Context& context)
{
  if (!swept_)
    return whole_.solve(load, context);
  const int fields = swept_->fields;
  Vector solution = Vector::Zero(load.size());
  for (int pass = 0; pass < fields + 8; ++pass) {
    const Vector before = solution;
    sweep(load, solution, context);
    if ((field_sizes(solution - before, fields).array() <= 0.1 * field_sizes(solution, fields).array()).all())
      break;
  }
  return solution;
}

} // namespace subdiv
