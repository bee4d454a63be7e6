#pragma once

#include "algebra/stepping/time_integrator.h"
#include "forms/form.h"
#include "surface/surface.h"

namespace subdiv {

/// Makes `stepping` miss nothing that `form` does in time: it starts anew where a term jumps, and stops where a smooth
/// one peaks. Throws LimitError.
void add_events(const Form& form, const Surface& surface, Stepping& stepping);

} // namespace subdiv
