#include "mesh/repairs/steps.h"

#include <cstring>

namespace subdiv::repairs {
namespace {

std::uint64_t hash_of_point(const Points& points, Index point)
{
  std::uint64_t hash = 0;
  for (int axis = 0; axis < 3; ++axis) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &points(point, axis), sizeof bits);
    hash = (hash ^ bits ^ bits >> 32) * 0x9e3779b97f4a7c15U;
    hash ^= hash >> 29;
  }
  return hash;
}

/// Most copies are exact, and a hash table finds those faster than sorting does.
void find_exact_copies(const Draft& draft, std::vector<double>& tolerance, std::vector<Index>& place)
{
  const Points& points = draft.raw.points;
  const auto count = std::count_if(tolerance.begin(), tolerance.end(), [](double value) { return value >= 0; });
  std::size_t size = 2;
  while (size < static_cast<std::size_t>(count + count / 2 + 1))
    size *= 2;
  std::vector<Index> table(size, no_index);
  for (Index point = 0; point < size_of(place); ++point) {
    draft.poll(point);
    if (tolerance[point] < 0)
      continue;
    std::size_t slot = hash_of_point(points, point) & (size - 1);
    while (table[slot] != no_index && points.row(table[slot]) != points.row(point))
      slot = (slot + 1) & (size - 1);
    if (table[slot] == no_index)
      table[slot] = point;
    place[point] = table[slot];
    tolerance[place[point]] = std::min(tolerance[place[point]], tolerance[point]);
  }
}

struct Interval
{
  double low, high;
  Index point;
};

} // namespace

std::vector<Index> find_places(const Draft& draft, std::vector<double> tolerance)
{
  std::vector<Index> place(tolerance.size());
  std::iota(place.begin(), place.end(), 0);
  find_exact_copies(draft, tolerance, place);
  std::vector<Interval> intervals;
  for (Index point = 0; point < size_of(place); ++point)
    if (tolerance[point] >= 0 && place[point] == point)
      intervals.push_back({0, 0, point});

  // Groups are cut at the gaps along each axis in turn, until no axis has one. Unlike a grid, this does not slow
  // down where the points crowd.
  struct Group
  {
    std::vector<Interval>::iterator first, last;
    int axis, axes_without_gap;
  };
  std::vector<Group> groups{{intervals.begin(), intervals.end(), 0, 0}};
  for (Index step = 0; !groups.empty(); ++step) {
    draft.poll(step);
    const auto [first, last, axis, axes_without_gap] = groups.back();
    groups.pop_back();
    if (axes_without_gap == 3) {
      const Index lowest =
          std::min_element(first, last, [](const Interval& a, const Interval& b) { return a.point < b.point; })->point;
      std::for_each(first, last, [&](const Interval& member) { place[member.point] = lowest; });
      continue;
    }
    for (auto member = first; member != last; ++member) {
      const double centre = draft.between(first->point, member->point)[axis], radius = tolerance[member->point] / 2;
      *member = {centre - radius, centre + radius, member->point};
    }
    std::sort(first, last, [](const Interval& a, const Interval& b) { return a.low < b.low; });
    for (auto start = first, end = first; start != last; start = end) {
      for (double high = start->high; end != last && end->low <= high; ++end)
        high = std::max(high, end->high);
      if (end - start > 1)
        groups.push_back({start, end, (axis + 1) % 3, start == first && end == last ? axes_without_gap + 1 : 1});
    }
  }
  for (Index& first : place)
    first = place[first];
  return place;
}

} // namespace subdiv::repairs
