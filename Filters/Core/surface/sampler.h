#pragma once

#include "surface/display_mesh.h"

namespace subdiv {

/// What a surface has at the points of a display mesh, a row for each.
struct Samples
{
  Points points;
  Matrix normals;
  /// The surface's point data.
  Matrix data;
  /// Mean, then Gaussian, if asked for. Where it is unbounded, it is taken a quarter of a polygon away.
  Matrix curvatures;
  /// The function and its gradient along the surface, if there is one.
  Matrix function, gradient;
};

/// `function` has a function's values at the nodes of each level, or is empty.
Samples sample(const Surface& surface, const DisplayMesh& mesh, const DisplayShape& shape,
               const std::vector<Vector>& function, bool curvature, Context& context);

} // namespace subdiv
