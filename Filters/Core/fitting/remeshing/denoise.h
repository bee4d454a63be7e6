#pragma once

#include "base/context.h"
#include "fitting/remeshing/geometry.h"
#include "mesh/topology.h"

namespace subdiv::remeshing {

/// A mesh of triangles as it would be without noise.
struct Denoised
{
  Points points;
  /// For each triangle, that of its polygon. A sliver has its neighbour's.
  Points normals;
  /// The standard deviation of the noise along the normal, or 0 if the mesh has too little to matter.
  double noise = 0;
};

/// `points` have about unit size, and `polygons` says which one each triangle was cut from.
/// Sharp folds stay sharp (Sun, Rosin, Martin and Langbein 2007).
Denoised denoise(const Points& points, const Topology& triangles, const std::vector<Index>& polygons, Context& context);

} // namespace subdiv::remeshing
