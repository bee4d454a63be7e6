#pragma once

#include "Bridge/blocks.h"

namespace subdiv::bridge {

/// How far apart the copies of a point may be, over the size of the data. Each piece may have computed its own, in
/// single precision.
constexpr double seam_tolerance = 2e-7;

/// Polygonal pieces from several ranks as the one data set that they were cut from: without ghost cells, and with
/// one point where the pieces each have a copy. Other blocks stay as they are.
Blocks joined_pieces(const Blocks& pieces);

} // namespace subdiv::bridge
