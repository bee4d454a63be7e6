#pragma once

#include "base/types.h"

#include <initializer_list>
#include <vector>

namespace subdiv {

/// A view of consecutive indices.
class Span
{
public:
  Span(const Index* first, Index count) : first_(first), count_(count) {}
  Span(const std::vector<Index>& items) : first_(items.data()), count_(size_of(items)) {}
  const Index* begin() const { return first_; }
  const Index* end() const { return first_ + count_; }
  Index size() const { return count_; }
  Index operator[](Index position) const { return first_[position]; }

private:
  const Index* first_;
  Index count_;
};

/// Lists of indices, stored end to end: the vertices of faces, the nodes of elements.
struct Lists
{
  std::vector<Index> offsets{0};
  std::vector<Index> items;

  Index size() const { return size_of(offsets) - 1; }
  Span operator[](Index list) const { return {items.data() + offsets[list], offsets[list + 1] - offsets[list]}; }
  void add(Span list)
  {
    items.insert(items.end(), list.begin(), list.end());
    offsets.push_back(size_of(items));
  }
  void add(std::initializer_list<Index> list) { add(Span(list.begin(), size_of(list))); }
};

} // namespace subdiv
