#pragma once

#include "fitting/remeshing/triangle_mesh.h"

namespace subdiv::remeshing {

struct Sample
{
  FacetPoint point;
  /// The area that it stands for, and the size of the cage's faces there.
  double area, size;
};

/// The shape's vertices, in their order, and then points on the facets that are too large for their vertices to
/// describe them. A scan's vertices are on the true shape, and its facets are not. `sized` has the sizes.
std::vector<Sample> sample_shape(const TriangleMesh& sized, Context& context);

/// Few enough to fit to: a few dozen on each face of the cage.
std::vector<Sample> thinned(const std::vector<Sample>& samples);

Points positions_of(const std::vector<Sample>& samples);

} // namespace subdiv::remeshing
