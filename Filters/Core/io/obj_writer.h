#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// `mesh` as an OBJ file, from which parse_obj() gives the same points, faces, curves, creases, corners and texture
/// coordinates, the face arrays "Group" and "Material", and the point array "Color". A note names what is left out.
std::string obj_text(const ControlMesh& mesh, Context& context);

/// Saves that text. Throws InputError if it cannot; an older file at `path` is then left as it was.
void write_obj(const ControlMesh& mesh, const std::string& path, Context& context);

} // namespace subdiv
