#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// An OBJ or a Gmsh file, told apart by their contents. The mesh is as the file has it, so not repaired.
/// Throws InputError, which names the place in the file.
ControlMesh read_mesh(const std::string& path, Context& context);

} // namespace subdiv
