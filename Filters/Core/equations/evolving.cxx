#include "equations/evolving.h"

#include "base/errors.h"
#include "equations/discretisation.h"
#include "mesh/topology.h"

namespace subdiv {

Discretisation for_evolution(const ControlMesh& mesh, const Schedule& schedule, Discretisation discretisation,
                             Context& context)
{
  if (mesh.faces.size() == 0)
    throw InputError("The input has no polygons. The equations are solved on a surface, so give it a polygon mesh.");
  if (mesh.curves.size() > 0)
    context.note(text("Left out ", counted(mesh.curves.size(), "curve"), ": the equations are solved on faces."));
  check(schedule);
  if (discretisation.levels == automatic_levels)
    for (discretisation.levels = 0; faces_after(mesh.faces, discretisation.levels) < 1500;)
      ++discretisation.levels;
  discretisation.gauss_points = std::max(discretisation.gauss_points, 4);
  return for_mass_matrix(discretisation, context);
}

} // namespace subdiv
