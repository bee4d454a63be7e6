#pragma once

#include "fitting/remeshing/triangle_mesh.h"

namespace subdiv::remeshing {

/// Coarsens a mesh until its vertices are those of a square lattice of the wanted size, which runs along the lines and
/// the directions of curvature. The lattice is a periodic parameterisation (Ray, Li, Levy, Sheffer and Alliez 2006).
/// It is reached by collapsing edges, so the topology holds also where the lattice has faults.
void collapse_to_lattice(TriangleMesh& mesh, Context& context);

} // namespace subdiv::remeshing
