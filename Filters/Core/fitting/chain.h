#pragma once

#include "base/types.h"

namespace subdiv {

/// Orders points that lie about a curve: the longest path in the shortest tree that joins them.
/// The time is quadratic in their number.
std::vector<Index> chain_through(const Points& points);

} // namespace subdiv
