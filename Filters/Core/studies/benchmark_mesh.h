#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// A number counts the extraordinary vertices.
enum class BenchmarkShape
{
  plate,
  irregular_plate,
  cylinder,
  cylinder_4,
  cylinder_7,
  hemisphere,
  sphere,
  torus_7,
  car,
  roof,
  pinched_cylinder,
  pinched_hemisphere
};

/// A control mesh with the faces and extraordinary vertices of the paper's example, which did not publish its own.
/// The plates are [0, 2]^2. The cylinders, from x = 0 to 2, the hemisphere above z = 0 and the sphere are least-squares
/// fits of radius 1. The torus is not fitted. The last three are the standard tests of shells, in their
/// usual sizes. Throws InputError for a value that is no shape.
ControlMesh benchmark_mesh(BenchmarkShape shape, Context& context);

} // namespace subdiv
