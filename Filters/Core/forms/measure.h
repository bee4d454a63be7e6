#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

struct Measures
{
  double area = 0;
  double volume = 0; ///< enclosed by the closed, orientable parts; one inside another is a cavity
};

/// The area and volume of the limit surface itself.
Measures measure(const ControlMesh& mesh, Context& context);

} // namespace subdiv
