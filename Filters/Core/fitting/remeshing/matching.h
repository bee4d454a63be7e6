#pragma once

#include "base/types.h"

#include <vector>

namespace subdiv::remeshing {

struct Pairing
{
  Index first, second;
  int gain;
};

/// The pairings, of items below `count`, that share no item and gain most in all.
std::vector<Pairing> best_matching(Index count, const std::vector<Pairing>& pairings);

} // namespace subdiv::remeshing
