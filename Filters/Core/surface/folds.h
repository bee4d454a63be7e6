#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// The faces whose limit folds over: its normal turns round within a few thousandths of the face's width.
/// Only the surroundings of concave or strongly turned corners are evaluated, so a sound mesh costs one pass over its
/// faces. The worst of those come first, and the search ends after `most_searched` faces.
std::vector<Index> folded_faces(const ControlMesh& mesh, Index most_searched, Context& context);

} // namespace subdiv
