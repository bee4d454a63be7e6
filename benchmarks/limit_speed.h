#pragma once

#include "mesh/control_mesh.h"

namespace subdiv::speed {

/// Prints, as JSON, the seconds that we and OpenSubdiv's two evaluators need for the limit points of three
/// subdivisions, with first derivatives: 9 x 9 on each quad, and 5 x 5 at each corner of any other face.
void time_limit_points(const ControlMesh& mesh);

} // namespace subdiv::speed
