#pragma once

#include "fitting/facet_tree.h"
#include "fitting/remeshing/features.h"

namespace subdiv::remeshing {

/// The mesh that a cage is built for, with a diagonal of 1.
struct Shape
{
  /// Repaired triangles.
  ControlMesh mesh;
  Denoised denoised;
  Features features;
  /// The triangles as they were given, and without noise. Their groups are the patches.
  FacetTree facets, smooth_facets;
};

} // namespace subdiv::remeshing
