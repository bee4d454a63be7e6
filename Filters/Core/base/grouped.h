#pragma once

#include "base/lists.h"

#include <numeric>

namespace subdiv {

/// For each of `count` keys, the items below `items` that have it. for_keys(item, visit) calls visit(key).
template <class ForKeys>
Lists grouped(Index items, Index count, const ForKeys& for_keys)
{
  Lists groups;
  groups.offsets.assign(count + 1, 0);
  for (Index item = 0; item < items; ++item)
    for_keys(item, [&](Index key) { ++groups.offsets[key + 1]; });
  std::partial_sum(groups.offsets.begin(), groups.offsets.end(), groups.offsets.begin());
  groups.items.resize(groups.offsets.back());
  std::vector<Index> next = groups.offsets;
  for (Index item = 0; item < items; ++item)
    for_keys(item, [&](Index key) { groups.items[next[key]++] = item; });
  return groups;
}

} // namespace subdiv
