#pragma once

#include "base/context.h"
#include "surface/tessellation.h"

namespace subdiv {

/// A limit surface, with the curves that the edges of its control mesh become.
struct EdgeCurves
{
  /// Its first points are the limits of the mesh's vertices.
  Tessellation surface;
  /// For each entry of the mesh's `faces.items`: the points from that vertex to the face's next one.
  Lists curves;
};

/// Fine enough to look smooth, unless the mesh is so large that it needs no subdivision.
EdgeCurves edge_curves(const ControlMesh& mesh, Context& context);

} // namespace subdiv
