#pragma once

#include "equations/model.h"
#include "space/spaces.h"

namespace subdiv {

/// The options for a space on the model's domain, with a cut wherever its diffusivity jumps.
SpaceOptions space_options(const Model& model, const Discretisation& discretisation);

/// The hierarchy that a discretisation asks for; for Adaptive, the one that it starts from.
/// Throws LimitError, before allocating, if a solve on it would not fit in memory.
Hierarchy hierarchy_for(const Model& model, const Discretisation& discretisation, Context& context);

/// The Catmull-Clark space on a model's domain.
std::shared_ptr<const Space> spline_space(const Model& model, Hierarchy hierarchy, BoundaryBasis boundary,
                                          Context& context);

} // namespace subdiv
