#include "basis/limit_surface.h"

#include "basis/tessellate.h"

namespace subdiv {

Tessellation limit_surface(const ControlMesh& mesh, const LimitOptions& options, Context& context)
{
  require_tessellation_fits(mesh, "Level", options.level);
  if (mesh.faces.size() == 0)
    return {};
  return tessellate(mesh, Surface(mesh, context), {options.level, options.split_creases}, {}, options.curvature,
                    context)
      .surface;
}

} // namespace subdiv
