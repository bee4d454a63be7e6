#pragma once

#include "equations/shell/solution.h"

namespace subdiv::shell {

/// Sets the errors of `solution` from a second one, which solve(options) finds, and warns if they are above 5%.
void estimate_error(ShellSolution& solution, const std::function<ShellSolution(const ShellOptions&)>& solve,
                    Context& context);

} // namespace subdiv::shell
