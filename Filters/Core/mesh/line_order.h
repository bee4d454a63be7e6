#pragma once

#include "mesh/topology.h"

namespace subdiv {

/// All vertices, in long straight lines that lie side by side. Unknowns numbered like this give matrix rows that
/// are a few runs of consecutive columns.
Buffer<Index> line_order(const Topology& topology);

} // namespace subdiv
