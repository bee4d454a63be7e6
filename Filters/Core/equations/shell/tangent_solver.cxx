#include "equations/shell/tangent_solver.h"

#include "algebra/krylov.h"
#include "algebra/spectrum.h"

namespace subdiv::shell {

TangentSolver::TangentSolver(const Body& body, const NullSpace& free, Context& context)
    : body_(body), free_(free), alone_(), is_symmetric_(body.structure().is_conservative())
{
  if (free.parts > 0)
    mass_ = body.mass(context);
}

// Loads that keep their direction can make a rotation unstable. That is no buckling, so a shift outweighs it.
double TangentSolver::shift_for_free_motions(Context& context) const
{
  const Eigenpairs rigid = dense_eigenpairs(inner_products(free_.basis, products(tangent_, free_.basis, context)),
                                            inner_products(free_.basis, free_.weights));
  return body_.bending_eigenvalue() + 4 * std::max(-rigid.values[0], 0.0);
}

void TangentSolver::factorise(double shift, Context& context)
{
  const Vector added = raise_ * tangent_.diagonal().cwiseAbs();
  SparseRows rows;
  if (shift > 0) {
    BlockMatrix shifted = tangent_;
    shifted.add(mass_, shift);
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
  const double shift = free_.parts > 0 ? shift_for_free_motions(context) : 0;
  if (factor_)
    factorise(shift, context);
  // The first tangent is stable, so it shows how large a raise is needed. Later ones get ten times that.
  for (double raise = body_.space()->may_be_dependent() ? 1e-13 : 1e-16; !factor_; raise *= 10) {
    try {
      raise_ = raise;
      factorise(shift, context);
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

Vector TangentSolver::solve(const Vector& load, Context& context) const
{
  const auto inverse = [&](const Vector& forces, Vector& moves) {
    factor_->solve(moves = forces);
    if (projection_)
      projection_->add(-projection_->coefficients(moves), moves);
  };
  const auto product = [&](const Vector& moves, Vector& forces) { tangent_.apply(moves, forces, context); };
  Vector solution;
  inverse(load, solution);
  if (!solution.isZero(0))
    gmres({product, inverse, alone_, 1e-5, 30}, load, 1, solution, context);
  return solution;
}

} // namespace subdiv::shell
