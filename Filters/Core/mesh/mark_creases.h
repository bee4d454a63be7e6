#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

struct CreaseOptions
{
  /// The least angle between the two faces of an edge, in degrees.
  double angle = 45;
  /// The least turn of a boundary or a crease at a vertex, in degrees. 180 marks no corner.
  double corner_angle = 180;
  /// 0 removes creases and corners.
  double sharpness = infinitely_sharp;
};

/// `mesh` with the sharpness on each picked edge and vertex that meets its angle. `edges` has a flag for the edge that
/// starts at each entry of `faces.items`, and `vertices` one for each vertex, as Where gives them.
/// Boundary and non-manifold edges are sharp already, and are not marked. Notes how many edges and corners were.
/// Throws InputError if an option is out of range, or if no edge is picked and no corner is marked.
ControlMesh mark_creases(const ControlMesh& mesh, const CreaseOptions& options, const std::vector<bool>& edges,
                         const std::vector<bool>& vertices, Context& context);

/// The same without corners. `picked` has a flag for each entry of `faces.items`, and picks an edge if one of its
/// faces has it at both ends.
ControlMesh mark_creases(const ControlMesh& mesh, double angle, const std::vector<bool>& picked, double sharpness,
                         Context& context);

} // namespace subdiv
