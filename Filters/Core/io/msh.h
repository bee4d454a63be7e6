#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

#include <string_view>

namespace subdiv {

/// Whether the bytes start as a Gmsh file does.
bool looks_like_msh(std::string_view contents);

/// The bytes of a file in Gmsh's format 2 or 4.1, text or binary. Messages call it `name`. The mesh is not repaired.
/// Triangles and quads become faces, and lines and points become tags. Both have the arrays "Group", whose values
/// are named after the physical groups, "CellEntityIds", the number of the first physical group or -1, and "Entity",
/// the number of the geometry's point, curve or surface. Throws InputError, which names the line or the byte.
ControlMesh parse_msh(std::string_view contents, const std::string& name, Context& context);

} // namespace subdiv
