#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// Says in `context` if `mesh` is no good cage: a warning if its limit folds over, and a note if it looks like a mesh
/// that is meant as the shape, and the area of its limit is more than 2% from that of its facets.
void check_cage(const ControlMesh& mesh, Context& context);

/// The warning alone, which ends with `advice`.
void warn_of_folds(const ControlMesh& mesh, const std::string& advice, Context& context);

/// "(1, 0.5, 0)", for a message.
std::string place_text(const Eigen::RowVector3d& point);
/// The same for the middle of a face.
std::string place_of_face(const ControlMesh& mesh, Index face);

} // namespace subdiv
