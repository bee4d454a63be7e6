#pragma once

#include "fitting/remeshing/triangle_mesh.h"

namespace subdiv::remeshing {

/// The shape's triangles without slivers or needless detail, and with a first guess of the sizes that reach an RMS
/// distance of `tolerance`: from the extent of each part, and the curvature of the surface and of its lines.
TriangleMesh sized_mesh(const Shape& shape, double tolerance, Context& context);

/// Lowers sizes until they change slowly enough for quads.
void limit_slope(TriangleMesh& mesh);

/// Splits the edges that are too long for the sizes.
void split_to_sizes(TriangleMesh& mesh, Context& context);

/// About how many faces a cage of these sizes has.
double expected_faces(const TriangleMesh& mesh);

/// The edges of the mesh that a lattice is laid out on, as multiples of the size.
constexpr double shortest_working_edge = 0.22, longest_working_edge = 0.52;

} // namespace subdiv::remeshing
