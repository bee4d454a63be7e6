#pragma once

#include "base/context.h"
#include "surface/owned_faces.h"
#include "surface/tessellation.h"

namespace subdiv {

struct LimitOptions
{
  int level = 3;
  bool curvature = false;
  /// Doubles the points on infinitely sharp creases, so that each side has its own normal.
  bool split_creases = true;
};

/// The faces of subdivide(mesh, level), with every point moved onto the limit surface.
/// Point arrays: Normals, on request the curvatures and their directions, and the mesh's smooth ones.
/// Throws LimitError, before allocating, if the result would not fit in memory.
Tessellation limit_surface(const ControlMesh& mesh, const LimitOptions& options, Context& context,
                           const OwnedFaces& owned = {});

} // namespace subdiv
