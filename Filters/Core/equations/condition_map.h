#pragma once

#include "equations/problem.h"
#include "surface/drawing.h"

namespace subdiv {

/// The limit surface and the boundary edges that have a condition, with a category for each row of `problem`.
/// Throws as pick_conditions() does.
Drawing draw_conditions(const ControlMesh& mesh, const Problem& problem, Context& context);

} // namespace subdiv
