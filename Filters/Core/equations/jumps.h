#pragma once

#include "equations/model.h"

namespace subdiv {

/// Warns if the diffusivity jumps so far across a smooth edge that the splines, which cannot kink there, go wrong.
void warn_of_jumps(const Model& model, const Space& space, Context& context);

} // namespace subdiv
