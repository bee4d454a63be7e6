#pragma once

/// What the result of any solver gives, as a SolvedField: values_at() the places of sensors, and solved_cage(), the
/// input for the next solver.

#include "equations/solved_fields.h"
#include "fitting/solved_cage.h"
#include "space/sensors.h"
#include "subdiv/mesh.h"
