#include "equations/shell/tangent_solver.h"

#include "algebra/krylov.h"

namespace subdiv::shell {

TangentSolver::TangentSolver(const Body& body, const NullSpace& free, Context& context)
    : body_(body), free_(free), alone_(), is_symmetric_(body.structure().is_conservative())
{
  if (free.parts == 0)
    return;
  mass_ = body.mass(context);
  shift_ = stable_shift_ = body.bending_eigenvalue();
}

void TangentSolver::factorise(Context& context)
{
  const Vector added = raise_ * tangent_.diagonal().cwiseAbs();
  SparseRows rows;
  if (shift_ > 0) {
    BlockMatrix shifted = tangent_;
    shifted.add(mass_, shift_);
    rows = shifted.rows(context, is_symmetric_, added);
  } else {
    rows = tangent_.rows(context, is_symmetric_, added);
  }
  if (factor_)
    factor_->refactorise(std::move(rows), context);
  else
    factor_ = factors_of(std::move(rows), is_symmetric_, context);
}

void TangentSolver::update(BlockMatrix tangent, Context& context)
{
  tangent_ = std::move(tangent);
  if (!tangent_.diagonal().allFinite())
    throw SingularMatrix();
  for (; factor_; shift_ *= 8) {
    try {
      factorise(context);
      break;
    } catch (const NotDefinite&) {
      if (shift_ == 0 || shift_ > body_.stretching_eigenvalue())
        throw;
    }
  }
  // The first tangent is stable, so it shows how large a raise is needed. Later ones get ten times that.
  for (double raise = body_.space()->may_be_dependent() ? 1e-13 : 1e-16; !factor_; raise *= 10) {
    try {
      raise_ = raise;
      factorise(context);
      raise_ = 10 * raise;
    } catch (const SingularMatrix&) {
      if (raise > 1e-9)
        throw;
    }
  }
  if (free_.parts == 0)
    return;
  responses_ = free_.weights;
  for (auto column : responses_.colwise()) {
    Vector response = column;
    factor_->solve(response);
    column = response;
  }
  projection_.emplace(free_, free_.weights, responses_, alone_);
}

void TangentSolver::apply_inverse(const Vector& forces, Vector& moves) const
{
  factor_->solve(moves = forces);
  if (projection_)
    projection_->add(-projection_->coefficients(moves), moves);
}

// The shift may outweigh a true buckling mode too. Inverse iteration finds the softest mode that is not rigid.
bool TangentSolver::is_stable(Context& context)
{
  if (shift_ > body_.bending_eigenvalue()) {
    Vector mode = Vector::LinSpaced(body_.size(), 1, body_.size()).array().square().sin(), forces;
    for (int step = 0; step < 60; ++step) {
      mass_.apply(mode.stableNormalized(), forces, context);
      apply_inverse(forces, mode);
    }
    tangent_.apply(mode = mode.stableNormalized(), forces, context);
    if (mode.dot(forces) < 0)
      return false;
  }
  stable_shift_ = shift_;
  return true;
}

Vector TangentSolver::solve(const Vector& load, Context& context) const
{
  const auto inverse = [&](const Vector& forces, Vector& moves) { apply_inverse(forces, moves); };
  const auto product = [&](const Vector& moves, Vector& forces) { tangent_.apply(moves, forces, context); };
  Vector solution;
  inverse(load, solution);
  if (!solution.isZero(0))
    gmres({product, inverse, alone_, 1e-5, 30}, load, 1, solution, context);
  return solution;
}

} // namespace subdiv::shell
