#pragma once

#include "forms/integration.h"

namespace subdiv {

struct ElementIntegrals
{
  /// A row for each element, edge or point of the domain, and a column for each integrand.
  Matrix values;
  /// Of each requirement.
  std::vector<Range> ranges;
};

struct Formulas;

/// Formulas without trial and test functions, which are compiled once and integrated for any values of their symbols.
class Integrator
{
public:
  explicit Integrator(const std::vector<Expression>& integrands, std::vector<Requirement> requirements = {});

  /// As integrate().
  ElementIntegrals operator()(const Space& space, Quadrature quadrature, const Bindings& bindings, Context& context,
                              const Domain& domain = faces) const;

private:
  std::shared_ptr<const Formulas> formulas_;
};

/// Integrates formulas without trial and test functions. Over a PointSet, that gives their values.
/// Throws InputError if a requirement is not met.
ElementIntegrals integrate(const Space& space, const std::vector<Expression>& integrands,
                           const Integration& integration, Context& context, const Domain& domain = faces);

} // namespace subdiv
