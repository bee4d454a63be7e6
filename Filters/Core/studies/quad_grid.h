#pragma once

#include "mesh/control_mesh.h"

#include <array>
#include <functional>

namespace subdiv {

/// A rectangular grid of quads, which may close on itself in either direction.
struct QuadGrid
{
  std::array<int, 2> faces;
  std::array<bool, 2> closed;
  /// Inner vertices to pull apart into two of valence 3, with a new quad between them. That adds one to the valence
  /// of both neighbours in the first direction, which must not be split themselves.
  std::vector<std::array<int, 2>> splits = {};
};

/// place(s, t) takes parameters from 0 to 1. Faces wind from the first direction to the second.
ControlMesh grid_mesh(const QuadGrid& grid, const std::function<Eigen::RowVector3d(double, double)>& place);

} // namespace subdiv
