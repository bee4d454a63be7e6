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
};

} // namespace subdiv
