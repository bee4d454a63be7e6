#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// `mesh`, which need not be repaired, with each polygon cut into triangles that cover it once, also if it is concave
/// or runs through a keyhole. Face arrays and `face_source` follow the faces; texture coordinates are dropped.
/// Faces of up to `most_sides` sides stay as they are.
ControlMesh triangulate(const ControlMesh& mesh, Context& context, Index most_sides = 3);

} // namespace subdiv
