#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// Bicubic Bezier patches, each with 16 control points of its own, in which u runs fastest.
struct BezierPatches
{
  Points points;
  /// The Bezier coefficients of the mesh's smooth point arrays.
  std::vector<Array> point_arrays;
  /// For each patch: the face that it is part of, how often that was halved, and whether it is exact.
  std::vector<Index> control_face, depth, exact;
};

/// The limit surface. An irregular face is halved up to `depth` times, and one that is no quad at least once.
/// A piece that is still irregular then becomes the patch that meets it at 4 x 4 evenly spaced points.
/// Throws InputError unless `depth` is from 0 to 20, and LimitError if the result would not fit in memory.
BezierPatches bezier_patches(const ControlMesh& mesh, int depth, Context& context);

} // namespace subdiv
