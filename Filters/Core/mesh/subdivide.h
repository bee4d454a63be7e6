#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// The control mesh after `levels` Catmull-Clark steps. It has the same limit surface.
/// The old vertices come first, in their order. Creases, corners, tags, texture coordinates, smooth point arrays and
/// `face_source` are carried along; face arrays are not, as `face_source` finds their values. Throws LimitError, before
/// allocating, if the result would not fit in memory.
ControlMesh subdivide(const ControlMesh& mesh, int levels, Context& context);

} // namespace subdiv
