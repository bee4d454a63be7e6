#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// The volume that the closed parts of a limit surface enclose, however each is wound. A part inside another is a
/// cavity, and one inside a cavity is solid again. Parts that overlap count in full.
/// `part_of_face` indexes `volumes`, which are signed, and 0 for parts that are open.
double enclosed_volume(const ControlMesh& mesh, const std::vector<Index>& part_of_face, const Vector& volumes,
                       Context& context);

} // namespace subdiv
