#pragma once

#include "mesh/control_mesh.h"

namespace subdiv {

/// Polygons whose points lie on a limit surface, with values there.
struct Tessellation
{
  Points points;
  Lists faces;
  /// The face of the control mesh that each polygon lies on.
  std::vector<Index> control_face;
  std::vector<Array> point_arrays, face_arrays;
  /// Empty, or u and v for each entry of `faces.items`.
  Matrix texture_coordinates = {};
};

/// Turns the texture coordinates into the point array TCoords. A point on a seam gets a copy for each further side.
void split_at_texture_seams(Tessellation& surface);

} // namespace subdiv
