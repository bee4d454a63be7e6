#pragma once

#include "equations/shell/problem.h"
#include "surface/drawing.h"

namespace subdiv {

/// The limit surface, the edges that are held or loaded, and arrows for the loads, with a category for each row.
/// The longest arrow of each category has the same length. Solves nothing. Throws InputError.
Drawing draw_conditions(const ControlMesh& mesh, ShellProblem problem, Context& context);

} // namespace subdiv
