#pragma once

#include "problems/fitting/probes.h"

namespace subdiv {

/// The control points from which a fit starts. They are the mesh's own unless others match the target clearly
/// better: their image under an affine map or, from one curve to another, points spaced alike along the target.
Points aligned(const ControlMesh& mesh, const LimitBasis& basis, const Probes& probes, const ControlMesh& target,
               Context& context);

} // namespace subdiv
