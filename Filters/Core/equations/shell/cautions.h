#pragma once

#include "equations/shell/body.h"
#include "equations/shell/solution.h"

namespace subdiv::shell {

/// Notes where the theory has no finite stress, so that the computed one grows with the levels.
void note_singular_stresses(const Structure& structure, Context& context);

/// Tells if a result is outside the theory: a wall that is not thin, or a linear deflection that is not small.
void check_range_of_theory(const ShellSolution& solution, Context& context);

} // namespace subdiv::shell
