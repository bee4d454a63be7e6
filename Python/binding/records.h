#pragma once

#include "equations/problem.h"
#include "mesh/control_mesh.h"
#include "surface/drawing.h"
#include "surface/tessellation.h"
#include "value.h"

namespace subdiv::python {

/// A Mesh or a Cage as it is. The package has checked its indices and the lengths of its arrays.
ControlMesh raw_mesh_of(const Argument& mesh);
/// The keyword `cage`, repaired as `merge_points` and `keep_corners` say.
ControlMesh cage_of(const Argument& in, Context& context);
/// The same for a function that needs faces, and takes no curves.
ControlMesh surface_of(const Argument& in, Context& context);
void require_faces(const ControlMesh& mesh);

/// A table of rows of a where and a value.
std::vector<Condition> condition_rows(const Argument& table);

Record record_of(const Lists& lists);
List list_of(std::vector<Array> arrays);
/// What makes a Cage. `curves` come from take_curves(). Face arrays are left to the package, which has `face_source`.
Record record_of(ControlMesh mesh, const ControlMesh& curves = {});
/// What makes a Mesh, for a surface of `mesh`.
Record record_of(Tessellation surface, const ControlMesh& mesh, const ControlMesh& curves = {});
/// What makes a Drawing.
Record record_of(const Drawing& drawing);

} // namespace subdiv::python
