#include "forms/form.h"

#include "expression/rewrite.h"
#include "forms/symbol.h"

namespace subdiv {

Form over(Domain domain, const Expression& integrand, std::vector<Requirement> requirements)
{
  return {{{std::move(domain), integrand, std::move(requirements)}}};
}

Form operator+(Form left, const Form& right)
{
  left.integrals.insert(left.integrals.end(), right.integrals.begin(), right.integrals.end());
  return left;
}

Form variation(Form energy)
{
  for (Integral& integral : energy.integrals) {
    integral.from_energy = true;
    integral.integrand = derivatives(merged({integral.integrand}), [](int index) {
      Symbol symbol = Symbol::of(index);
      return std::exchange(symbol.kind, Symbol::Kind::test) == Symbol::Kind::trial ? symbol.variable() : 0;
    })[0];
  }
  return energy;
}

Form tangent(Form residual, int first)
{
  for (Integral& integral : residual.integrals)
    integral.linearised_at = first;
  return residual;
}

Form squares_over_elements(const std::vector<Expression>& formulas)
{
  Form form;
  for (const Expression& formula : formulas) {
    form.integrals.push_back(variation(over(faces, formula)).integrals[0]);
    form.integrals.back().is_squared = true;
  }
  return form;
}

Edges boundary_edges(const Topology& topology)
{
  Edges edges;
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    if (topology.is_boundary(corner))
      edges.corners.push_back(corner);
  return edges;
}

} // namespace subdiv
