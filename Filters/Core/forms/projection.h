#pragma once

#include "algebra/solver_choice.h"
#include "forms/integration.h"

namespace subdiv {

/// The functions of `space` that are nearest to some formulas in L2, a column of coefficients for each.
Matrix project(const Space& space, const std::vector<Expression>& formulas, Integration integration, Context& context,
               Solver choice = Solver::automatic);

} // namespace subdiv
