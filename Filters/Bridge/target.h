#pragma once

#include "Bridge/blocks.h"
#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv::bridge {

/// The points, lines and polygons of all blocks, as fit() takes them.
/// Throws InputError as read_geometry() does.
ControlMesh read_target(const Blocks& blocks, Context& context);

/// The points of all blocks, in order.
Points read_points(const Blocks& blocks);

} // namespace subdiv::bridge
