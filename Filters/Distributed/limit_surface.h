#pragma once

#include "Distributed/communicator.h"
#include "surface/limit_surface.h"

namespace subdiv::distributed {

/// This rank's piece of subdiv::limit_surface(). `mesh` has faces, and is the same on all ranks.
/// Ranks for which there is no face are sent away from `communicator`, and get nothing.
Tessellation limit_surface(const ControlMesh& mesh, const LimitOptions& options, Communicator& communicator,
                           Context& context);

} // namespace subdiv::distributed
