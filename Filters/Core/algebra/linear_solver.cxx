#include "algebra/linear_solver.h"

#include <random>

namespace subdiv {
namespace {

/// With a factor, what is left is rounding, which a badly conditioned matrix magnifies.
constexpr double rounding_tolerance = 1e-6;
/// Below this, LU factors are as quick as GMRES, and surer.
constexpr Index fewest_for_gmres = 10000;

/// The energy norm of a solution without its offset, given the product of the interior with it. The boundary's share
/// says nothing of the solution's size, as it may be a penalty's. A constant gets a ten-thousandth of its own size.
double variation_of(const Vector& solution, const Vector& product, const BlockMatrix& matrix, const Vector& scales,
                    const Distribution& distribution, Context& context)
{
  Eigen::Array4d sums(solution.sum(), dot(solution, solution, context), size_of(solution),
                      scales.dot(solution.cwiseAbs2()));
  distribution.sum(sums.data(), 4);
  const double mean = sums[0] / sums[2];
  double energy = 0;
  if (matrix.fields == 1 && mean * sums[0] > 0.9 * sums[1]) {
    const Vector centred = solution.array() - mean;
    Vector centred_product;
    matrix.apply_interior(centred, centred_product, context);
    energy = dot(centred, centred_product, context);
  } else {
    energy = dot(solution, product, context);
  }
  return std::sqrt(std::abs(distribution.total(energy)) + 1e-8 * sums[3] / sums[2]);
}

/// The energy norm of the error that rounding in the matrix may cause, which no iteration sees: the response to a load
/// of that size. It is 0 if the whole load could not move the weakest unknown by `negligible`.
double rounding_error(const Vector& solution, const BlockMatrix& matrix, const Vector& scales, double negligible,
                      const Iteration& iteration)
{
  constexpr double unit = std::numeric_limits<double>::epsilon() / 2;
  const Index size = matrix.field_size;
  const auto for_boundary = [&](const auto& visit) {
    for (Index block = 0; block < size_of(matrix.blocks); ++block)
      for (const auto& [row, column, value] : matrix.blocks[block].boundary)
        visit(block / matrix.fields * size + row, unit * value * solution[block % matrix.fields * size + column]);
  };
  double squares = 0;
  for_boundary([&](Index, double force) { squares += force * force; });
  const double whole = iteration.distribution.total(unit * scales.dot(solution.cwiseAbs()) + std::sqrt(squares));
  const double weakest = -iteration.distribution.largest(-scales.minCoeff());
  if (matrix.fields == 1 && whole < negligible * std::sqrt(weakest))
    return 0;

  // Rows that are alike round alike, so the interior's errors have a bias.
  std::minstd_rand random;
  const auto sign = [&] { return random() > std::minstd_rand::max() / 2 ? 1.0 : -1.0; };
  Vector load(solution.size()), response;
  for (Index row = 0; row < size_of(load); ++row)
    load[row] = unit * scales[row] * solution[row] * (sign() + 0.25);
  for_boundary([&](Index row, double force) { load[row] += sign() * force; });
  iteration.inverse(load, response);
  return std::sqrt(std::abs(iteration.distribution.total(load.dot(response))));
}

} // namespace

LinearSolver::LinearSolver(BlockMatrix matrix, SolverOptions options, Context& context) : options_(std::move(options))
{
  if (const NullSpace& space = options_.null_space; space.parts > 0) {
    onto_weights_.emplace(space, space.basis, space.weights, *options_.levels);
    onto_basis_.emplace(space, space.weights, space.basis, *options_.levels);
  }
  update(std::move(matrix), context);
}

LinearSolver::LinearSolver(Operator matrix, SolverOptions options, Context& context)
    : LinearSolver(as_blocks(std::move(matrix)), std::move(options), context)
{
}

void LinearSolver::update(BlockMatrix matrix, Context& context)
{
  cycles_.clear();
  engine_ = nullptr;
  responses_.resize(0, 0);
  matrix_ = std::move(matrix);
  scales_ = matrix_.diagonal().cwiseAbs();
  if (!scales_.allFinite())
    throw SolverError("The matrix overflows. Scale the coefficients down.");
  springs_ = {};
  for (Index first = 0; first < matrix_.size(); first += matrix_.field_size) {
    std::vector<Entries::Entry> own;
    for (const auto& [row, column, value] : options_.levels->stabilisation(scales_.segment(first, matrix_.field_size)))
      own.push_back({first + row, first + column, value});
    springs_.add(Entries(std::move(own)));
  }
  matrix_.add(springs_);
  pins_.clear();
  if (onto_basis_)
    pinned_ = pinned_unknowns(options_.null_space, scales_, *options_.levels);
  for (Index row = 0; row < pinned_.rows(); ++row)
    if (pinned_.row(row).any())
      pins_.push_back(row);

  if (!wants_multigrid(context))
    return factorise(context);
  try {
    for (int field = 0; field < matrix_.fields; ++field) {
      std::vector<Entries::Entry> pins;
      for (const Index row : pins_)
        if (row / matrix_.field_size == field)
          pins.push_back({row % matrix_.field_size, row % matrix_.field_size, scales_[row]});
      const Operator& block = matrix_.block(field, field);
      Entries boundary(std::move(pins));
      boundary.add(block.boundary);
      cycles_.emplace_back(block.interior, boundary, options_.levels, is_definite(), context);
      if (matrix_.fields == 1 && is_definite())
        engine_ = options_.levels->engine(block.interior, boundary, context);
    }
  } catch (const SingularMatrix&) {
    give_up_multigrid(context);
  }
}

bool LinearSolver::wants_multigrid(Context& context) const
{
  const GridLevel& level = *options_.levels;
  bool possible = options_.kind != MatrixKind::symmetric && !multigrid_failed_;
  for (int field = 0; field < matrix_.fields; ++field)
    possible = possible && matrix_.block(field, field).interior.pattern;
  if (level.ranks() > 1)
    return possible;
  const bool suits = Multigrid::suits(level, matrix_.field_size);
  if (options_.choice == Solver::multigrid && !(possible && suits))
    context.note(possible ? "Solved directly: the problem is too small for multigrid, or has no coarser level."
                          : "Solved directly: multigrid cannot treat an indefinite system.");
  if (!possible || !suits || options_.choice == Solver::direct)
    return false;
  return options_.choice == Solver::multigrid ||
         (is_definite() ? matrix_.fields == 1 : level.has_coarser() && matrix_.size() >= fewest_for_gmres);
}

void LinearSolver::factorise(Context& context)
{
  if (options_.levels->ranks() > 1)
    throw NotDistributable("the system needs the direct solver");
  const auto attempt = [&](double raise) {
    Vector added = raise * scales_;
    added(pins_) = scales_(pins_);
    SparseRows rows = matrix_.rows(context, is_definite(), added);
    if (factor_)
      factor_->refactorise(std::move(rows), context);
    else
      factor_ = factors_of(std::move(rows), is_definite(), context);
  };
  if (!options_.levels->may_be_dependent()) {
    try {
      return attempt(0);
    } catch (const NotDefinite&) {
      // Functions that reach only a little way into a trimmed domain can be dependent on any level.
    }
  }
  attempt(raise_if_dependent);
}

void LinearSolver::give_up_multigrid(Context& context)
{
  if (options_.levels->ranks() > 1)
    throw NotDistributable("the distributed solver did not converge");
  if (options_.choice == Solver::multigrid)
    throw NotConverged("Multigrid did not converge. Set Solver to Automatic or Direct.");
  context.note("Multigrid did not converge, so the system was solved directly.");
  multigrid_failed_ = true;
  cycles_.clear();
  engine_ = nullptr;
  factorise(context);
}

Convergence LinearSolver::solve(const Vector& load, Vector& solution, Context& context)
{
  if (!onto_basis_)
    return solve_pinned(load, 0, solution, context);
  removed_ = onto_weights_->coefficients(load);
  Vector balanced = load;
  onto_weights_->add(-removed_, balanced);
  // A load that is all imbalance leaves only rounding, which dependent functions could not balance.
  balanced = (balanced.array().abs() <= 1e-12 * load.array().abs() && load.array().isFinite()).select(0, balanced);
  // What is left of a load that is mostly imbalance still has the rounding of the whole, so that sets the scale.
  double squares = 0;
  for (Index row = 0; row < size_of(load); ++row)
    if (options_.null_space.part_of[row] != no_index && scales_[row] > 0)
      squares += std::pow(load[row] - balanced[row], 2) / scales_[row];
  const Convergence state = solve_pinned(balanced, std::sqrt(options_.levels->total(squares)), solution, context);
  if (options_.kind == MatrixKind::general)
    removed_ += release_pins(solution, context);

  Matrix shifts = -onto_basis_->coefficients(solution);
  for (Index part = 0; part < size_of(options_.null_space.nearly_null); ++part)
    if (options_.null_space.nearly_null[part]) {
      if (options_.kind == MatrixKind::general)
        shifts.row(part).setZero();
      shifts.row(part) += removed_.row(part);
      removed_.row(part).setZero();
    }
  onto_basis_->add(shifts, solution);
  return state;
}

Matrix LinearSolver::release_pins(Vector& solution, Context& context)
{
  const NullSpace& space = options_.null_space;
  if (responses_.size() == 0) {
    Columns responses(space.weights.rows(), space.weights.cols());
    for (Index column = 0; column < responses.cols(); ++column) {
      Vector load = space.weights.col(column), response;
      for (Index row = 0; row < size_of(load); ++row)
        load[row] = space.part_of[row] == no_index ? 0 : load[row];
      solve_pinned(load, 0, response, context);
      responses.col(column) = response;
    }
    responses_ = std::move(responses);
  }
  const PartProjection onto_responses(space, pinned_, responses_, *options_.levels);
  Matrix imbalance = onto_responses.coefficients(solution);
  onto_responses.add(-imbalance, solution);
  return imbalance;
}

Convergence LinearSolver::solve_pinned(const Vector& load, double least_norm, Vector& solution, Context& context)
{
  if (!load.allFinite())
    throw SolverError("The right-hand side overflows. Scale the data down.");
  if (options_.levels->largest(load.isZero(0) ? 0 : 1) == 0) {
    solution.setZero(load.size());
    return {};
  }
  double rounding = 0;
  Convergence state = iterate(load, least_norm, solution, rounding, context);
  if (!(state.residual <= options_.tolerance) && !cycles_.empty()) {
    give_up_multigrid(context);
    solution.resize(0);
    state = iterate(load, least_norm, solution, rounding, context);
  }
  if (!(state.residual <= std::max(options_.tolerance, rounding_tolerance)) || !solution.allFinite()) {
    if (is_definite())
      throw NotDefinite();
    throw SingularMatrix();
  }
  if (rounding > 1e-3)
    context.warn("The system is so badly conditioned that rounding may show in the solution. Residual estimates its "
                 "share. Bring the coefficients' sizes closer together, or take a large offset out of the data.");
  return {state.iterations, std::max(state.residual, rounding)};
}

void LinearSolver::precondition(const Vector& residual, Vector& result, Context& context) const
{
  apply_inverse(residual, result, false, context);
}

void LinearSolver::apply_inverse(const Vector& residual, Vector& result, bool nested, Context& context) const
{
  if (cycles_.empty())
    return factor_->solve(result = residual);
  result.resize(residual.size());
  for (Index field = 0, size = matrix_.field_size; field < matrix_.fields; ++field)
    cycles_[field].solve(residual.segment(field * size, size), result.segment(field * size, size), nested, context);
}

Convergence LinearSolver::iterate(const Vector& load, double least_norm, Vector& solution, double& rounding,
                                  Context& context) const
{
  const GridLevel& level = *options_.levels;
  const auto add_boundary = [&](const Vector& vector, Vector& result) {
    matrix_.add_boundary_product(vector, 1, result);
    for (const Index row : pins_)
      result[row] += scales_[row] * vector[row];
  };
  const Iteration iteration{[&](const Vector& vector, Vector& result) {
                              matrix_.apply_interior(vector, result, context);
                              add_boundary(vector, result);
                            },
                            [&](const Vector& vector, Vector& result) { precondition(vector, result, context); },
                            level,
                            options_.tolerance,
                            level.ranks() > 1 ? 300 : 150,
                            cycles_.empty() ? rounding_tolerance : 0};
  if (!is_definite() && cycles_.empty())
    return refine_solution(iteration, load, scales_.any() ? scales_ : Vector::Ones(load.size()), solution);
  if (level.largest(solution.isZero(0) ? 0 : 1) == 0)
    apply_inverse(load, solution, true, context);
  if (!is_definite())
    return gmres(iteration, load, matrix_.fields, solution, context);

  Vector residual;
  matrix_.apply_interior(solution, residual, context);
  const double norm = std::max(variation_of(solution, residual, matrix_, scales_, level, context), least_norm);
  add_boundary(solution, residual);
  combine(-1, residual, 1, load, context);
  const Convergence state = engine_ ? engine_(iteration, std::move(residual), norm, solution, context)
                                    : conjugate_gradients(iteration, std::move(residual), norm, solution, context);
  rounding = rounding_error(solution, matrix_, scales_, 1e-8 * norm, iteration) / norm;
  return state;
}

} // namespace subdiv
