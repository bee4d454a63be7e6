#include "forms/typed/balance_law.h"

#include "expression/node.h"
#include "expression/rewrite.h"
#include "forms/evolution/rate.h"
#include "forms/symbol.h"

namespace subdiv {
namespace {

int jet_of(int field, int derivative)
{
  return Symbol{Symbol::Kind::trial, field, derivative}.index();
}

Expression conormal_component(int parameter)
{
  return dot(partial(position(), parameter), conormal());
}

} // namespace

Expression across_edge(const BalanceLaw::Flux& flux)
{
  return flux[0] * conormal_component(0) + flux[1] * conormal_component(1);
}

Expression BalanceLaw::weak_form(int field) const
{
  const Expression v = test(field);
  return source * v + (flux[0] + known_flux[0]) * partial(v, 0) + (flux[1] + known_flux[1]) * partial(v, 1);
}

bool BalanceLaw::diffuses(int field) const
{
  return flux[0].uses(jet_of(field, du)) || flux[1].uses(jet_of(field, dv));
}

bool BalanceLaw::uses_gradient(int field) const
{
  return diffuses(field) || source.uses(jet_of(field, du));
}

Expression BalanceLaw::flux_slope(int field) const
{
  const Expression across = across_edge(flux);
  return across.derivative(jet_of(field, du)) * conormal_component(0) +
         across.derivative(jet_of(field, dv)) * conormal_component(1);
}

Expression BalanceLaw::mean_flux_slope(int field) const
{
  Expression trace;
  for (int a = 0; a < 2; ++a)
    for (int b = 0; b < 2; ++b)
      trace = trace + dot(partial(position(), a), partial(position(), b)) * flux[a].derivative(jet_of(field, du + b));
  return 0.5 * trace;
}

Expression BalanceLaw::orientation(int field, int first_hidden, int fields) const
{
  // The first of these that is there is positive in an equation as it is usually written.
  std::vector<Expression> factors{source.derivative(rate_of(field).variables()[0]), flux_slope(field)};
  for (int hidden = first_hidden; hidden < fields; ++hidden)
    factors.push_back(-flux_slope(hidden));
  factors.push_back(source.derivative(jet_of(field, d0)));
  for (int unknown = 0; unknown < first_hidden; ++unknown)
    factors.push_back(flux_slope(unknown));
  for (const Expression& factor : factors)
    if (factor.constant() != 0.0)
      return select(apply(Operation::less, factor, 0), -1, 1);
  return 1;
}

// In the parameters of a piece, which is 1 wide.
Expression BalanceLaw::peclet_number(int field, int fields) const
{
  for (int another = 0; another < fields && !diffuses(field); ++another)
    if (diffuses(another))
      return 0;
  const std::vector<Expression> carried = substituted({flux[0], flux[1]}, [&](int index) {
    return index == jet_of(field, du) || index == jet_of(field, dv) ? 0 : Expression::variable(index);
  });
  std::array<Expression, 2> velocity;
  for (int a = 0; a < 2; ++a)
    velocity[a] = source.derivative(jet_of(field, du + a)) - carried[a].derivative(jet_of(field, d0));
  Expression diffusion;
  for (int a = 0; a < 2; ++a)
    for (int b = 0; b < 2; ++b)
      diffusion = diffusion + velocity[a] * velocity[b] * flux[a].derivative(jet_of(field, du + b));
  const Expression speed = apply(Operation::sqrt, velocity[0] * velocity[0] + velocity[1] * velocity[1]);
  const Expression cube = speed * speed * speed;
  return cube.constant() == 0.0 ? 0 : cube / (2 * apply(Operation::abs, diffusion) + 1e-9 * cube + 1e-300);
}

} // namespace subdiv
