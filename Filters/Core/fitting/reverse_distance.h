#pragma once

#include "fitting/facet_tree.h"
#include "surface/limit_basis.h"

namespace subdiv {

/// The point of an element's limit that is farthest from a target, and the target's nearest point to it.
struct Farthest
{
  Eigen::RowVector3d position = Eigen::RowVector3d::Zero();
  FacetPoint nearest;
};

/// One for each element. Each is sampled at a few places, and the farthest ones again densely.
std::vector<Farthest> farthest_points(const LimitBasis& basis, const Points& points, const FacetTree& target,
                                      Context& context);

} // namespace subdiv
