#pragma once

#include "base/types.h"
#include "expression/expression.h"

#include <functional>

namespace subdiv {

/// An expression at `count` points, whose variables come from value_of(variable, point).
Vector evaluate_at(const Expression& expression, Index count, const std::function<double(int, Index)>& value_of);

} // namespace subdiv
