#pragma once

#include "surface/display_mesh.h"

namespace subdiv {

/// The limit of the texture coordinates of `mesh` at each corner of the polygons of `display`, as they are once the
/// points of its seams are put in. `display` is that of `surface` and `shape`.
Matrix limit_texture(const ControlMesh& mesh, const Surface& surface, const DisplayMesh& display, DisplayShape shape,
                     Context& context);

} // namespace subdiv
