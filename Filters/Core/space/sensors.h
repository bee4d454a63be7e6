#pragma once

#include "surface/nearest_points.h"

namespace subdiv {

/// The places of the limit surface that are nearest to some sensors, for values_at(). Warns of a sensor that is far
/// from the surface. Throws InputError if one is not finite.
NearestPlaces place_sensors(const ControlMesh& mesh, const Points& sensors, Context& context);

} // namespace subdiv
