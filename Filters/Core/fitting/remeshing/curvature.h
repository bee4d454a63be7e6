#pragma once

#include "fitting/remeshing/triangle_mesh.h"

namespace subdiv::remeshing {

/// For each vertex, a tensor whose eigenvalues are the principal curvatures, each with the other's direction
/// (Cohen-Steiner and Morvan 2003). It is averaged over `rings` of neighbours. Sharp lines add nothing.
std::vector<Eigen::Matrix3d> curvature_tensors(const TriangleMesh& mesh, int rings);

} // namespace subdiv::remeshing
