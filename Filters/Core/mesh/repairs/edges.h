#pragma once

#include "base/lists.h"

#include <algorithm>
#include <numeric>

namespace subdiv::repairs {

/// Items sorted by a bucket, in linear time, and by their own order within each.
template <class Item>
struct Buckets
{
  /// `list(add)` is called twice, and calls add(bucket, item) for each item.
  template <class List>
  Buckets(Index bucket_count, List list) : starts(static_cast<std::size_t>(bucket_count) + 2)
  {
    list([&](Index bucket, const Item&) { ++starts[bucket + 2]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    items.resize(starts.back());
    list([&](Index bucket, const Item& item) { items[starts[bucket + 1]++] = item; });
    starts.pop_back();
    for (Index bucket = 0; bucket < bucket_count; ++bucket)
      std::sort(items.begin() + starts[bucket], items.begin() + starts[bucket + 1]);
  }

  /// Calls visit(first, count) for each run of items with the same bucket and key.
  template <class Visit>
  void for_runs(Visit visit) const
  {
    for (Index bucket = 0; bucket + 1 < size_of(starts); ++bucket)
      for (Index first = starts[bucket], last = first; first < starts[bucket + 1]; first = last) {
        while (last < starts[bucket + 1] && items[last].key == items[first].key)
          ++last;
        visit(&items[first], last - first);
      }
  }

  std::vector<Index> starts;
  std::vector<Item> items;
};

/// A side of a face. Its bucket is the smaller of its ends, and its key the larger.
struct Side
{
  Index key, face, from, to;
  bool operator<(const Side& other) const { return key != other.key ? key < other.key : face < other.face; }
};

/// The sides of faces, in a run for each edge.
using Edges = Buckets<Side>;

inline Edges edges_of(const Lists& faces, Index point_count)
{
  return {point_count, [&](auto add) {
            for (Index face = 0; face < faces.size(); ++face) {
              const Span vertices = faces[face];
              Index from = vertices[vertices.size() - 1];
              for (const Index to : vertices) {
                add(std::min(from, to), Side{std::max(from, to), face, from, to});
                from = to;
              }
            }
          }};
}

/// The first side on the edge between two points, as a position in `items`, or no_index.
inline Index find_edge(const Edges& edges, Index a, Index b)
{
  const auto first = edges.items.begin() + edges.starts[std::min(a, b)],
             last = edges.items.begin() + edges.starts[std::min(a, b) + 1];
  const auto side = std::lower_bound(first, last, Side{std::max(a, b), no_index, a, b});
  return side != last && side->key == std::max(a, b) ? static_cast<Index>(side - edges.items.begin()) : no_index;
}

} // namespace subdiv::repairs
