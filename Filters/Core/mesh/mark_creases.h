#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// `mesh` with `sharpness` on each picked edge whose two faces meet at `angle` degrees or more; 0 removes creases.
/// `picked` has a flag for each entry of `faces.items`, and picks an edge if one of its faces has it at both ends.
/// Boundary and non-manifold edges are sharp already, and are not marked. Notes how many edges were.
/// Throws InputError if the angle or the sharpness is out of range, or no edge is picked.
ControlMesh mark_creases(const ControlMesh& mesh, double angle, const std::vector<bool>& picked, double sharpness,
                         Context& context);

} // namespace subdiv
