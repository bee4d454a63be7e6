#include "surface/limit_surface.h"

#include "surface/tessellate.h"

namespace subdiv {

Tessellation limit_surface(const ControlMesh& mesh, const LimitOptions& options, Context& context,
                           const OwnedFaces& owned)
{
  require_tessellation_fits(mesh, "Level", options.level, owned.share);
  if (mesh.faces.size() == 0)
    return {};
  DisplayShape shape{options.level, options.split_creases};
  shape.faces = owned.faces;
  return tessellate(mesh, Surface(mesh, context), shape, {}, options.curvature, context).surface;
}

} // namespace subdiv
