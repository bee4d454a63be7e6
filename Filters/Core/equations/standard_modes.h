#pragma once

#include "equations/modes.h"
#include "forms/assemble.h"

namespace subdiv {

/// Settles what the equation leaves open, by two functions of position that no symmetry of a mesh preserves.
/// Modes of one eigenvalue are made orthogonal with the first as a weight, and each has a positive integral with the
/// second, whose kinks reach all frequencies. So neither depends on units, numbering or the solver's path.
void standardise(Modes& modes, const std::shared_ptr<const RunPattern>& pattern, const Integration& integration,
                 Context& context);

} // namespace subdiv
