#pragma once

#include "Distributed/team.h"
#include "surface/limit_surface.h"

namespace subdiv::distributed {

/// This rank's piece of subdiv::limit_surface(). `mesh` has faces, and is the same on all ranks.
/// Ranks for which there is no face are sent away from `team`, and get nothing.
Tessellation limit_surface(const ControlMesh& mesh, const LimitOptions& options, Team& team, Context& context);

} // namespace subdiv::distributed
