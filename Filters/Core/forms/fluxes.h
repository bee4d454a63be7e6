#pragma once

#include "algebra/distribution.h"
#include "forms/fixed_values.h"
#include "forms/integration.h"

namespace subdiv {

/// What flows into the surface through each held value of one field. `forces` are those of their penalties, as
/// ConstrainedSolver gives them, and given(field) is the solution.
std::vector<double> fluxes_of(const Space& space, const std::vector<HeldValue>& rows, Vector forces,
                              const Integration& integration, const Distribution& distribution, Context& context);

} // namespace subdiv
