#include "space/sensors.h"

#include "base/errors.h"

namespace subdiv {

NearestPlaces place_sensors(const ControlMesh& mesh, const Points& sensors, Context& context)
{
  const double size = mesh.size();
  const auto named = [&](Index row) {
    return text("Sensor ", row + 1, ", at (", sensors(row, 0), ", ", sensors(row, 1), ", ", sensors(row, 2), "),");
  };
  for (Index row = 0; row < sensors.rows(); ++row)
    if (!((sensors.row(row) - mesh.points.row(0)).stableNorm() < 1e9 * size))
      throw InputError(named(row) + " is not finite, or over 1e9 times the mesh's size away. Put it near the surface.");

  NearestPlaces nearest = nearest_places(mesh, sensors, context);
  // A vertex of a coarse cage can be a quarter of its size from the limit.
  if (Index farthest = 0; sensors.rows() > 0 && nearest.distances.maxCoeff(&farthest) > size / 3)
    context.warn(text(named(farthest), " is ", nearest.distances[farthest], " from the surface, whose size is ", size,
                      ". It reads the nearest point. Check its coordinates and their unit."));
  return nearest;
}

} // namespace subdiv
