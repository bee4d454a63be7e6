#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// An open-wheel racing car with the paper's figures: a closed cage of 9,152 quads and 9,154 vertices in the box
/// [-1.047, 1.122] x [0.097, 0.692] x [-0.46, 0.46]. It drives toward -x, and y is up.
ControlMesh racing_car(Context& context);

} // namespace subdiv
