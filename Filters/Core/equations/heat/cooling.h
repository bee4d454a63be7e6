#pragma once

#include "equations/heat/wall_spaces.h"

namespace subdiv {

/// A part of a wall that nothing cools has no steady state if it is heated, and many if it is not.
/// Throws InputError for the first kind. Returns the loss, in W/m^2, that takes the second to its mean temperature and
/// vanishes there; it adds to the wall's face values.
Expression settle_insulated_parts(Wall& wall, const WallSpaces& spaces, Context& context);

} // namespace subdiv
