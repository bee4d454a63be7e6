#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"
#include "studies/method.h"

namespace subdiv {

/// The stiffness and mass matrices, entry by entry, in ascending order of row and then of column.
struct Matrices
{
  Index size = 0, elements = 0;
  std::vector<Index> rows, columns;
  std::vector<double> stiffness, mass;
  /// Of the stiffness matrix alone.
  double assembly_seconds = 0;
};

/// The integrals of grad u . grad v and of u v on the limit surface, with no boundary condition, in the paper's
/// mirrored basis or by another method. Of `discretisation`, only the levels and the quadrature count.
/// Row i is vertex i of subdivide(mesh, levels). Elements of higher degree have further rows after those.
/// Throws InputError or LimitError.
Matrices laplace_beltrami_matrices(const ControlMesh& mesh, Method method, Discretisation discretisation,
                                   Context& context);

} // namespace subdiv
