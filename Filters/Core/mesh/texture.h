#pragma once

#include "mesh/topology.h"

namespace subdiv {

/// The point array of a tessellation's texture coordinates.
constexpr const char* texture_name = "TCoords";

inline bool has_texture(const ControlMesh& mesh)
{
  return mesh.texture_coordinates.rows() > 0 && mesh.texture_coordinates.rows() == size_of(mesh.faces.items);
}

/// Gives the corners at a vertex one number for each distinct row of `values`, which has a row for each corner.
/// The first keeps the vertex's number, and the others count on from `vertex_count`. Returns their vertices.
std::vector<Index> split_vertices(std::vector<Index>& corners, Index vertex_count, const Matrix& values);

/// The same faces in the plane of the texture, cut along its seams, as a mesh whose limit is the limit of the texture
/// coordinates. It follows OpenSubdiv's face-varying rule "boundaries": linear along seams and boundaries, and smooth
/// inside. `topology` is that of `mesh`.
ControlMesh texture_mesh(const ControlMesh& mesh, const Topology& topology);

} // namespace subdiv
