#pragma once

#include "Distributed/communicator.h"
#include "mesh/topology.h"
#include "surface/owned_faces.h"

namespace subdiv::distributed {

/// Which rank works on each control face.
struct Partition
{
  std::vector<int> rank_of_face;
  /// Has no faces on a rank that was sent away.
  OwnedFaces own;
};

/// Cuts a mesh into compact portions of equal work, by METIS. `domain` marks the faces that are solved on; empty
/// means all. Every rank that stays in `communicator` gets some of them; the others are sent away.
/// The two faces of an edge that `unbroken` marks go to one rank.
Partition partition(const Topology& topology, const Points& points, const std::vector<char>& domain,
                    Communicator& communicator, const std::vector<char>& unbroken = {});

} // namespace subdiv::distributed
