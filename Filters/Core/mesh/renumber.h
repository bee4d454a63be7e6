#pragma once

#include "mesh/control_mesh.h"

namespace subdiv {

/// Numbers the points that the faces and curves of `mesh` use from 0, in their order, and rewrites its faces, curves,
/// creases and corners. Returns the old number, below `count`, of each. Follow it with copy_points().
std::vector<Index> renumber_used_points(ControlMesh& mesh, Index count);

/// Sets the points and point arrays of `to` to those of the given points of `from`. They may be the same mesh.
void copy_points(const ControlMesh& from, const std::vector<Index>& points, ControlMesh& to);

/// The given rows of each array.
std::vector<Array> rows_of_arrays(const std::vector<Array>& arrays, const std::vector<Index>& rows);

} // namespace subdiv
