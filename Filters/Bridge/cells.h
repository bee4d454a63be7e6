#pragma once

#include "Bridge/blocks.h"
#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv::bridge {

/// The points, faces, creases, corners and curves of all blocks, unrepaired and without arrays.
/// Vertex cells without a Sharpness become tags, for find_tags() to judge.
/// Points and cells are numbered through the blocks in order. Ghost and hidden cells are left out.
/// Throws InputError for a volume mesh or a point id out of range, and LimitError past 32-bit indices.
ControlMesh read_geometry(const Blocks& blocks, Context& context);

} // namespace subdiv::bridge
