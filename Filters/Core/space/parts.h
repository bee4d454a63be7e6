#pragma once

#include "space/space.h"

namespace subdiv {

/// The connected parts of some faces of a control mesh. Faces that share a vertex are connected.
struct Parts
{
  /// `domain` marks the faces; empty means all.
  Parts(const ControlMesh& mesh, const Topology& topology, const std::vector<char>& domain = {});

  Index part_count() const { return size_of(radii); }
  /// For a space on these faces.
  std::vector<Index> parts_of_dofs(const Space& space) const;

  /// no_index outside the domain.
  std::vector<Index> part_of_face;
  /// Half the longest side of each part's bounding box.
  std::vector<double> radii;
};

} // namespace subdiv
