#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv::remeshing {

struct Triangles
{
  ControlMesh mesh;
  /// For each triangle, the face that it was cut from.
  std::vector<Index> polygons;
};

/// The faces of any mesh as repaired triangles, in an order that depends only on where they are.
/// Throws InputError if there are none, and as repair() does.
Triangles triangles_of(ControlMesh raw, bool merge_points, Context& context);

} // namespace subdiv::remeshing
