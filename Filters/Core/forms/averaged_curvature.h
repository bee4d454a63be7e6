#pragma once

#include "surface/limit_surface.h"

namespace subdiv {

/// limit_surface() with curvatures that are averaged along the surface over about `radius`, whatever the level.
/// They stay exact on spheres and cylinders. The fold at a sharp crease does not count.
/// Throws InputError unless `radius` is positive and finite.
Tessellation limit_surface_with_averaged_curvature(const ControlMesh& mesh, const LimitOptions& options, double radius,
                                                   Context& context);

} // namespace subdiv
