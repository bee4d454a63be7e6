#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

#include <map>

namespace subdiv::remeshing {

/// A number for each face, which is the same where all the arrays that label regions agree. Those are the arrays of
/// whole numbers, and any other with only a few values. One that numbers the faces is left out, with a note.
std::vector<Index> face_regions(const ControlMesh& mesh, Context& context);

/// For each tagged edge, by its ends in ascending order, its tags. The first tag with some values stands for them all.
using TagsByEdge = std::map<std::pair<Index, Index>, std::vector<Index>>;
TagsByEdge tags_by_edge(const ControlMesh& mesh);

} // namespace subdiv::remeshing
