#pragma once

#include "equations/modes.h"
#include "space/solved_field.h"

namespace subdiv {

/// A solution with the values of its fixed regions, as the one part `name`.
SolvedField solved_field(const Solution& solution, const std::string& name = "u");
/// The parts Mode0, Mode1 and so on.
SolvedField solved_field(const Modes& modes);

} // namespace subdiv
