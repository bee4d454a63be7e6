#include "forms/evolution/affine_terms.h"

#include "expression/node.h"
#include "expression/rewrite.h"
#include "forms/evolution/dependence.h"
#include "forms/evolution/rate.h"

namespace subdiv {
namespace {

bool is_state_or_rate(int index)
{
  return Symbol::of(index).kind == Symbol::Kind::trial || field_of_rate(index) >= 0;
}

bool changes_in_time(int index)
{
  return index == variable::t || Symbol::of(index).kind == Symbol::Kind::parameter;
}

std::vector<Expression> formulas_in(const Form& form)
{
  std::vector<Expression> formulas;
  for (const Integral& integral : form.integrals) {
    formulas.push_back(integral.integrand);
    for (const Requirement& requirement : integral.requirements)
      formulas.push_back(requirement.value);
  }
  return formulas;
}

/// The integrals that change in time, or the others, with `replacement` for each variable.
Form part_of(const Form& form, std::optional<bool> changing, const std::function<Expression(Symbol)>& replacement)
{
  Form part;
  for (Integral integral : form.integrals) {
    const std::vector<int> used = variables_of(formulas_in({{integral}}));
    if (changing && *changing != std::any_of(used.begin(), used.end(), changes_in_time))
      continue;
    integral.integrand =
        substituted({integral.integrand}, [&](int index) { return replacement(Symbol::of(index)); })[0];
    if (!changing)
      integral.requirements.clear();
    if (integral.integrand.constant() != 0.0 || !integral.requirements.empty())
      part.integrals.push_back(std::move(integral));
  }
  return part;
}

Expression without_unknowns(Symbol symbol)
{
  return is_state_or_rate(symbol.index()) ? 0 : symbol.variable();
}

Expression without_rates(Symbol symbol)
{
  return field_of_rate(symbol.index()) >= 0 ? 0 : symbol.variable();
}

Expression rates_as_unknowns(Symbol symbol)
{
  const int field = field_of_rate(symbol.index());
  return field >= 0 ? Symbol{Symbol::Kind::trial, field, symbol.derivative, symbol.side}.variable()
                    : without_unknowns(symbol);
}

} // namespace

bool has_constant_matrices(const Integral& integral)
{
  // At points, rounding in a penalty's matrix would push on functions that it does not hold.
  if (std::holds_alternative<PointSet>(integral.domain))
    return false;
  for (const Requirement& requirement : integral.requirements)
    if (const std::vector<int> used = requirement.value.variables();
        std::any_of(used.begin(), used.end(), is_state_or_rate))
      return false;
  if (nonlinear_variable(integral.integrand, is_state_or_rate))
    return false;
  for (const int index : integral.integrand.variables())
    if (is_state_or_rate(index))
      if (const std::vector<int> used = integral.integrand.derivative(index).variables();
          std::any_of(used.begin(), used.end(), changes_in_time))
        return false;
  return true;
}

AffineTerms::AffineTerms(const Space& space, const Form& form, const Binder& bind, Quadrature quadrature, int fields,
                         const std::shared_ptr<const RunPattern>& pattern, const Bindings& bindings, Context& context)
    : varying_(space, bind(part_of(form, true, without_unknowns)), quadrature, {}, fields),
      signals_(signals_of(formulas_in(form)))
{
  const auto assembler = [&](Form part) {
    return Assembler(space, bind(std::move(part)), quadrature, {}, fields, pattern);
  };
  constant_load_ = assembler(part_of(form, false, without_unknowns)).loads(bindings, context).load();
  stiffness_ = assembler(part_of(form, std::nullopt, without_rates)).system(bindings, context).matrix;
  mass_ = assembler(part_of(form, std::nullopt, rates_as_unknowns)).system(bindings, context).matrix;
}

void AffineTerms::add_residual(const Vector& state, const Vector& rate, const Bindings& bindings, Vector& residual,
                               Context& context)
{
  std::vector<double> values;
  for (const Expression& signal : substituted(signals_, [&](int) { return bindings.time; }))
    values.push_back(signal.constant().value_or(NAN));
  values.insert(values.end(), bindings.parameters.begin(), bindings.parameters.end());
  if (values != signal_values_) {
    varying_load_ = varying_.loads(bindings, context).load();
    signal_values_ = std::move(values);
  }
  Vector product;
  stiffness_.apply(state, product, context);
  residual += product - constant_load_ - varying_load_;
  mass_.apply(rate, product, context);
  residual += product;
}

void AffineTerms::add_tangent(double shift, BlockMatrix& tangent) const
{
  tangent.add(stiffness_);
  tangent.add(mass_, shift);
}

} // namespace subdiv
