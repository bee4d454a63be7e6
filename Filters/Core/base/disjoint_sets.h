#pragma once

#include "base/types.h"

#include <numeric>
#include <vector>

namespace subdiv {

/// Sets of indices, each named by its smallest member.
class DisjointSets
{
public:
  explicit DisjointSets(Index count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

  Index find(Index item)
  {
    while (parent_[item] != item)
      item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  /// Whether they were apart.
  bool join(Index a, Index b)
  {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

private:
  std::vector<Index> parent_;
};

} // namespace subdiv
