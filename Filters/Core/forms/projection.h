#pragma once

#include "forms/integration.h"

namespace subdiv {

/// The functions of `space` that are nearest to some formulas in L2, a column of coefficients for each.
Matrix project(const Space& space, const std::vector<Expression>& formulas, Integration integration, Context& context);

} // namespace subdiv
