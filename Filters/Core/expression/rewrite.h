#pragma once

#include "expression/expression.h"

#include <array>
#include <functional>

namespace subdiv {

/// Maps the graph below `roots` from its leaves up. rule(node, results for its operands) is called once for each node.
std::vector<Expression>
rebuilt(const std::vector<Expression>& roots,
        const std::function<Expression(const Expression&, const std::array<Expression, 3>&)>& rule);

/// The expressions with replacement(index) for each variable, simplified.
std::vector<Expression> substituted(const std::vector<Expression>& expressions,
                                    const std::function<Expression(int)>& replacement);

/// The same expressions, in which equal parts are one node. Differentiating them is then quicker.
std::vector<Expression> merged(const std::vector<Expression>& expressions);

/// The exact derivatives in the direction in which each variable changes by slope_of_variable(index).
/// What the expressions share, their derivatives share too.
std::vector<Expression> derivatives(const std::vector<Expression>& expressions,
                                    const std::function<Expression(int)>& slope_of_variable);
/// The same by one variable.
std::vector<Expression> derivatives(const std::vector<Expression>& expressions, int index);
/// The same by each of several.
std::vector<std::vector<Expression>> derivatives_by_each(const std::vector<Expression>& expressions,
                                                         const std::vector<int>& indices);

/// The variables that any of the expressions depends on, ascending.
std::vector<int> variables_of(const std::vector<Expression>& expressions);

} // namespace subdiv
