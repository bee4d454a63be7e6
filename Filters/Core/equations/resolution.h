#pragma once

#include "equations/problem.h"
#include "equations/solution.h"
#include "expression/expression.h"

namespace subdiv {

/// Warns of what a solution's elements cannot follow: thin layers, a steep diffusivity, and fixed values that meet or
/// are missed. In time, `inertia` is the capacity over the time that layers have had to grow.
/// With an exact solution it does nothing, as the errors say more.
void check_resolution(const Solution& solution, const Discretisation& discretisation, const Expression& inertia,
                      Context& context);

} // namespace subdiv
