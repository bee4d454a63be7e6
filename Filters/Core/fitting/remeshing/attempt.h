#pragma once

#include "fitting/remeshing/layout.h"
#include "fitting/remeshing/samples.h"

namespace subdiv::remeshing {

/// A cage for one choice of sizes, and how far it is from the shape.
struct Attempt
{
  Layout layout;
  /// Without tags and arrays.
  ControlMesh cage;
  /// Those that it was fitted to.
  std::vector<Sample> samples;
  /// The mean is taken over the shape's area and over its vertices, and the larger counts.
  double rms_distance = 0, max_distance = 0, max_reverse_distance = 0;
  std::vector<Index> folded_faces;

  struct Miss
  {
    /// Over the face and its neighbours.
    double rms_distance = 0;
    /// Either way, less what small facets may lie below the true shape.
    double max_distance = 0;
    bool is_near_fold = false;
  };
  /// For each vertex of the mesh with the sizes, how the nearest face does.
  std::vector<Miss> misses;
  /// The largest Miss::max_distance.
  double worst_miss = 0;
};

/// Remeshes to the sizes of `sized`, fits, and measures.
Attempt attempt_cage(const TriangleMesh& sized, Context& context);

} // namespace subdiv::remeshing
