#include "Distributed/limit_surface.h"

#include "Distributed/borders.h"
#include "mesh/excerpt.h"

namespace subdiv::distributed {

Tessellation limit_surface(const ControlMesh& mesh, const LimitOptions& options, Communicator& communicator,
                           Context& context)
{
  const Topology topology = topology_of(mesh);
  const Partition faces = partition(topology, mesh.points, {}, communicator);
  if (faces.own.faces.empty())
    return {};
  Tessellation piece = subdiv::limit_surface(mesh, options, context, faces.own);
  match_borders(piece, options.level, options.split_creases ? cut_at_creases(topology) : topology, {}, faces,
                communicator);
  return piece;
}

} // namespace subdiv::distributed
