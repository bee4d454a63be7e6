#pragma once

#include "expression/expression.h"

#include <functional>

namespace subdiv {

/// One of the variables that `is_among` picks, if `formula` is not affine in them. A step in one counts too.
std::optional<int> nonlinear_variable(const Expression& formula, const std::function<bool(int)>& is_among);

/// The largest parts of some formulas that depend on the time and on nothing else.
std::vector<Expression> signals_of(const std::vector<Expression>& formulas);

} // namespace subdiv
