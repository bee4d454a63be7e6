#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// `raw` as a mesh that can be subdivided, with a note in `context` for each kind of repair.
/// Afterwards every point is finite and used, every face has three or more distinct vertices, no two faces are
/// the same, neighbours wind alike where the part is orientable, and every crease lies on an edge, once.
/// Tags and texture coordinates follow their edges and corners.
/// Points and faces keep their order. `merge_points` joins faces along coincident open edges.
/// Throws InputError for an empty mesh, or a point that is out of range or not finite, and LimitError past
/// max_valence or max_face_sides.
ControlMesh repair(const ControlMesh& raw, bool merge_points, Context& context);

/// The same at any valence, for a mesh that stands for a shape and is never subdivided.
ControlMesh repair_facets(const ControlMesh& raw, bool merge_points, Context& context);

} // namespace subdiv
