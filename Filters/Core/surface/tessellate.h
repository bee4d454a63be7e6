#pragma once

#include "base/memory.h"
#include "surface/sampler.h"
#include "surface/tessellation.h"

namespace subdiv {

/// A tessellation, and what the one who asked for it may need to add to it.
struct Tessellated
{
  /// Its point arrays start with Normals.
  Tessellation surface;
  std::vector<DisplayMesh::Piece> pieces;
  /// The columns of Surface::point_data(), and any function with its gradient, at its points.
  Matrix data, function, gradient;
};

/// The polygons of `shape`, on the limit surface, without cracks. `surface` is that of `mesh`.
Tessellated tessellate(const ControlMesh& mesh, const Surface& surface, const DisplayShape& shape,
                       const NodeFunction& function, bool curvature, Context& context);

/// Throws LimitError unless a tessellation of `mesh` at `level` fits in memory. `property` names the level.
void require_tessellation_fits(const ControlMesh& mesh, const std::string& property, int level, Share share = {});

} // namespace subdiv
