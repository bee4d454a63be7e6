#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

class LimitBasis;

/// The control mesh whose limit passes through the points of `mesh`, with the values of its smooth point arrays.
/// Where several meshes do (a cube is one case), returns the one nearest to `mesh`. Where none does (a cube with one
/// vertex moved), warns, and returns the one that misses least. Throws SolverError if the solver does not converge.
ControlMesh interpolate(const ControlMesh& mesh, Context& context);

/// The control values whose limit has `values`, a row for each vertex, at the vertices' limit points.
Matrix control_values(const LimitBasis& basis, Matrix values, Context& context);

} // namespace subdiv
