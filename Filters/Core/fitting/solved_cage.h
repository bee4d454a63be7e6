#pragma once

#include "space/solved_field.h"

namespace subdiv {

/// `mesh` after solved.levels subdivisions, which has the same limit surface, with a point array of control values for
/// each part of the field. They replace arrays of the same names. Curves are left out.
///
/// The arrays' limits agree with the field at the limit points of the vertices. Between those they can differ where the
/// space has more functions than the cage has vertices: along boundaries, creases and cuts, and where it is refined
/// locally. A note then says by how much, or a warning if that is over 1% of the field's range.
ControlMesh solved_cage(const ControlMesh& mesh, const SolvedField& solved, Context& context);

} // namespace subdiv
