#pragma once

#include "fitting/remeshing/triangle_mesh.h"

namespace subdiv::remeshing {

/// The lengths that edges may have, as multiples of the wanted size.
struct EdgeRange
{
  double shortest, longest;
  /// Only edges shorter than this are collapsed, whatever the size.
  double floor = HUGE_VAL;
};

/// Splits, collapses and flips the edges of a mesh that is finer than the cage, as far as its shape stays the same.
/// No vertex moves.
void resample(TriangleMesh& mesh, const EdgeRange& range, Context& context);

/// Makes a mesh as coarse as the cage into a Delaunay one with no overturned triangle, as far as it can.
void tidy(TriangleMesh& mesh, Context& context);

} // namespace subdiv::remeshing
