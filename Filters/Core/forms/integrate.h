#pragma once

#include "forms/integration.h"

namespace subdiv {

struct ElementIntegrals
{
  /// A row for each element, a column for each integrand.
  Matrix values;
  /// Of each requirement.
  std::vector<Range> ranges;
};

/// Integrates formulas over each element of a space. Throws InputError if a requirement is not met.
ElementIntegrals integrate(const Space& space, const std::vector<Expression>& integrands,
                           const Integration& integration, Context& context);

} // namespace subdiv
