#pragma once

#include "algebra/stepping/implicit_system.h"
#include "algebra/stepping/tangent_solver.h"
#include "forms/evolution/affine_terms.h"
#include "forms/evolution/rate.h"
#include "forms/integrate.h"

namespace subdiv {

/// A nonlinear problem in weak form, with the values of its symbols.
struct Formulation
{
  /// One for each field. Messages use them.
  std::vector<std::string> names = {"u"};
  /// In trial(), rate_of() and test(). The requirements may use the first two as well.
  Form residual = {};
  std::vector<Requirement> requirements = {};
  /// A mass matrix needs 4 points.
  Quadrature quadrature = {4, 2};
  /// A column for each given(), and for each face_value().
  Matrix functions = {}, face_values = {};
  /// Optional: each parameter() at a time.
  std::function<std::vector<double>(double time, Context&)> parameters = {};
  NullSpace null_space = {};
  /// How many of the last fields only serve the others, so that their error in time is not tested.
  int helpers = 0;
  /// Its integral over the surface and over time is Frame::tally.
  Expression tallied = 0;
};

/// A weak form as Newton's method and the time integrator see it, with its exact tangent.
class FormSystem : public ImplicitSystem
{
public:
  /// Keeps a reference to `space`. For use `in_time`, it keeps the integrals that allow it as matrices.
  /// Throws LimitError.
  FormSystem(const Space& space, Formulation formulation, bool in_time = false);

  Vector residual(const Instant& instant, Context& context) override;
  void linearise(const Instant& instant, double shift, Context& context) override;
  Vector solve(const Vector& load, Context& context) override { return solver_.solve(load, context); }
  /// The mean of each field under each function, if those may be dependent: their coefficients can then be far larger.
  Vector observed(const Vector& state, Context& context) override;

  const Formulation& formulation() const { return formulation_; }
  /// The matrix of linearise().
  BlockMatrix tangent_at(const Instant& instant, double shift, Context& context);
  /// Integrates formulas in the symbols of the residual but test(), with the same rule.
  ElementIntegrals integrate(const std::vector<Expression>& integrands, const Instant& instant, Context& context,
                             const Domain& domain = faces, std::vector<Requirement> requirements = {});

private:
  int fields() const { return size_of(formulation_.names); }
  /// Gives the state, its rate and the other functions their columns. Where `is_unknown`, trial() stays, and the rate
  /// follows it by the shift.
  Expression bound(const Expression& formula, bool is_unknown) const;
  Form bound(Form form, bool is_unknown) const;
  std::vector<Requirement> bound(std::vector<Requirement> requirements) const;
  void prepare(const Bindings& bindings, Context& context);
  /// They last until the next call.
  Bindings bindings(const Instant& instant, double shift, Context& context);

  const Space& space_;
  Formulation formulation_;
  Matrix columns_;
  /// The integrals that become matrices, and the others. The assemblers are made at the first use.
  Form kept_, swept_;
  std::optional<AffineTerms> affine_;
  std::optional<Assembler> residual_, tangent_;
  TangentSolver solver_;
  /// That of the last tangent.
  double shift_ = 0;
  /// The mass matrix, with the integral of each function as its load.
  std::optional<Assembled> mass_;
};

} // namespace subdiv
