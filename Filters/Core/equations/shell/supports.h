#pragma once

#include "equations/shell/problem.h"
#include "forms/picker.h"

namespace subdiv::shell {

/// Edges or faces that one row of supports holds in one way.
struct Support
{
  /// Counted through the supports of edges, and then those of faces.
  Index row;
  std::vector<Index> edges, faces;
  /// Unit vectors along which they cannot move.
  std::vector<Eigen::Vector3d> directions = {};
  bool holds_rotation = false;
  /// Then the one direction is the normal of the mirror.
  bool is_symmetry = false;
};

/// A row of symmetry gives a Support for each of its planes. Throws InputError.
std::vector<Support> supports_of(const ShellProblem& problem, const ControlMesh& mesh, const Topology& topology,
                                 Picker& picker, Context& context);

/// From the vertex at a corner of the control mesh to the face's next.
Eigen::Vector3d chord_of(const ControlMesh& mesh, const Topology& topology, Index corner);
/// "(1, 0.5, 0)"
std::string point_text(const Eigen::Vector3d& point, double size);

} // namespace subdiv::shell
