#pragma once

#include "Bridge/blocks.h"

namespace subdiv::bridge {

/// A hash of the points, cells, arrays and text fields of `blocks`. Unlike a modification time, it stays the same when
/// the pipeline makes the same data again.
std::uint64_t fingerprint_of(const Blocks& blocks);

} // namespace subdiv::bridge
