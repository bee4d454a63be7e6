#pragma once

#include "Distributed/partition.h"
#include "surface/tessellation.h"

namespace subdiv::distributed {

/// Gives each point that several ranks show the position and the values that one of them has, bit for bit.
///
/// `shown` is this rank's faces of `topology`, subdivided `level` times. The face of the highest `priority` decides,
/// and among those the first, as it does on one rank. Empty priorities are all equal.
void match_borders(Tessellation& shown, int level, const Topology& topology, const std::vector<Index>& priority,
                   const Partition& partition, const Communicator& communicator);

} // namespace subdiv::distributed
