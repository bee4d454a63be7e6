#pragma once

#include "mesh/hierarchy.h"

namespace subdiv {

/// `old` with the core cells `marked` refined too. So are their neighbours, to make room for whole functions, and
/// whatever else it takes to keep neighbours within one level of each other, as they must be in `old`.
Hierarchy refined_at(const Hierarchy& old, const std::vector<Cell>& marked, Context& context);

/// `old` with every core cell refined. Also gives, for each of its cells that `old` has too, the face there.
Hierarchy refined_everywhere(const Hierarchy& old, std::vector<std::vector<Index>>& old_faces, Context& context);

} // namespace subdiv
