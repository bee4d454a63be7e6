#pragma once

#include "base/sparse_rows.h"
#include "mesh/topology.h"

namespace subdiv {

/// The topology after one Catmull-Clark step. Face c of it is the quad at corner c of `coarse`, and starts there.
/// Its vertices are the old ones, then one for each face, then one for each edge.
Topology refined(const Topology& coarse, Context& context);

/// The weights that give the vertices of `fine` = refined(coarse) from those of `coarse`.
SparseRows subdivision_matrix(const Topology& coarse, const Topology& fine, Context& context);

} // namespace subdiv
