#include "forms/evolution/form_system.h"

#include "base/memory.h"
#include "expression/rewrite.h"
#include "forms/symbol.h"
#include "space/grid_levels.h"
#include "space/sparsity.h"

namespace subdiv {

FormSystem::FormSystem(const Space& space, Formulation formulation, bool in_time)
    : space_(space), formulation_(std::move(formulation)),
      columns_(Matrix::Zero(space.dof_count(), 2 * fields() + formulation_.functions.cols())),
      solver_({MatrixKind::general, Solver::automatic, levels_of(space), formulation_.null_space})
{
  // Each block has 56 numbers in a row, and is held up to four times.
  require_memory(4.0 * 56 * sizeof(double) * space.dof_count() * fields() * fields(),
                 text("The matrix of ", counted(fields(), "field")), "Lower Levels.");
  if (formulation_.functions.cols() > 0)
    columns_.rightCols(formulation_.functions.cols()) = formulation_.functions;
  Form whole = formulation_.residual;
  for (const Requirement& requirement : formulation_.requirements)
    whole = over(faces, 0, {requirement}) + whole;
  for (Integral& integral : whole.integrals)
    (in_time && has_constant_matrices(integral) ? kept_ : swept_).integrals.push_back(std::move(integral));
}

void FormSystem::prepare(const Bindings& bindings, Context& context)
{
  if (tangent_)
    return;
  const Quadrature quadrature = formulation_.quadrature;
  const auto pattern = sparsity_of(space_, context);
  if (!kept_.integrals.empty())
    affine_.emplace(
        space_, kept_, [&](Form form) { return bound(std::move(form), true); }, quadrature, fields(), pattern, bindings,
        context);
  residual_.emplace(space_, bound(swept_, false), quadrature, std::vector<Requirement>(), fields());
  tangent_.emplace(space_, tangent(bound(swept_, true)), quadrature, std::vector<Requirement>(), fields(), pattern);
}

Expression FormSystem::bound(const Expression& formula, bool is_unknown) const
{
  using Kind = Symbol::Kind;
  return substituted({formula}, [&](int index) {
    const Symbol symbol = Symbol::of(index);
    const auto as = [&](Kind kind, int number) {
      return Symbol{kind, number, symbol.derivative, symbol.side}.variable();
    };
    if (const int field = field_of_rate(index); field >= 0) {
      const Expression change = as(Kind::trial, field) - as(Kind::given, field);
      return as(Kind::given, fields() + field) + (is_unknown ? parameter(0) * change : 0);
    }
    if (symbol.kind == Kind::given || symbol.kind == Kind::parameter)
      return as(symbol.kind, symbol.number + (symbol.kind == Kind::given ? 2 * fields() : 1));
    return symbol.kind == Kind::trial && !is_unknown ? as(Kind::given, symbol.number) : symbol.variable();
  })[0];
}

Form FormSystem::bound(Form form, bool is_unknown) const
{
  for (Integral& integral : form.integrals) {
    integral.integrand = bound(integral.integrand, is_unknown);
    integral.requirements = bound(std::move(integral.requirements));
  }
  return form;
}

std::vector<Requirement> FormSystem::bound(std::vector<Requirement> requirements) const
{
  for (Requirement& requirement : requirements)
    requirement.value = bound(requirement.value, false);
  return requirements;
}

Bindings FormSystem::bindings(const Instant& instant, double shift, Context& context)
{
  columns_.leftCols(fields()) = instant.state.reshaped(columns_.rows(), fields());
  columns_.middleCols(fields(), fields()) = instant.rate.reshaped(columns_.rows(), fields());
  std::vector<double> parameters;
  if (formulation_.parameters)
    parameters = formulation_.parameters(instant.time, context);
  parameters.insert(parameters.begin(), shift);
  return {&columns_, instant.time, std::move(parameters), &formulation_.face_values};
}

ElementIntegrals FormSystem::integrate(const std::vector<Expression>& integrands, const Instant& instant,
                                       Context& context, const Domain& domain, std::vector<Requirement> requirements)
{
  std::vector<Expression> formulas;
  formulas.reserve(integrands.size());
  for (const Expression& integrand : integrands)
    formulas.push_back(bound(integrand, false));
  return subdiv::integrate(space_, formulas,
                           {formulation_.quadrature, bound(std::move(requirements)), bindings(instant, 0, context)},
                           context, domain);
}

Vector FormSystem::residual(const Instant& instant, Context& context)
{
  const Bindings values = bindings(instant, 0, context);
  prepare(values, context);
  Vector sum = -residual_->loads(values, context).load();
  if (affine_)
    affine_->add_residual(instant.state, instant.rate, values, sum, context);
  // Sums of dependent functions that are 0 have no equation, and would grow from rounding as each step extrapolates.
  // This gives them one that keeps them still.
  if (shift_ > 0)
    solver_.add_stiffening(instant.rate / shift_, sum);
  return sum;
}

Vector FormSystem::observed(const Vector& state, Context& context)
{
  if (!space_.may_be_dependent())
    return state;
  if (!mass_)
    mass_ = assemble(space_, over(faces, (trial() - 1) * test()), {formulation_.quadrature}, context);
  const Index size = space_.dof_count();
  Vector means(state.size()), product;
  for (int field = 0; field < fields(); ++field) {
    mass_->matrix.apply(state.segment(field * size, size), product, context);
    means.segment(field * size, size) = (mass_->loads[0].array() > 0).select(product.cwiseQuotient(mass_->loads[0]), 0);
  }
  return means;
}

BlockMatrix FormSystem::tangent_at(const Instant& instant, double shift, Context& context)
{
  const Bindings values = bindings(instant, shift, context);
  prepare(values, context);
  BlockMatrix matrix = tangent_->system(values, context).matrix;
  if (affine_)
    affine_->add_tangent(shift, matrix);
  return matrix;
}

void FormSystem::linearise(const Instant& instant, double shift, Context& context)
{
  shift_ = shift;
  solver_.update(tangent_at(instant, shift, context), shift > 0, context);
}

} // namespace subdiv
