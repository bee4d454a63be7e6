#include "fitting/chain.h"

#include <cmath>

namespace subdiv {
namespace {

/// Grows the shortest tree from `root`, by Prim's method. Returns the way back from the point farthest along it.
std::vector<Index> longest_branch(const Points& points, Index root)
{
  const auto count = static_cast<Index>(points.rows());
  std::vector<Index> parents(count, no_index);
  std::vector<char> joined(count, 0);
  Vector gaps = Vector::Constant(count, HUGE_VAL), depths = Vector::Zero(count);
  for (Index last = root, size = 1; size < count; ++size) {
    joined[last] = 1;
    gaps[last] = HUGE_VAL;
    for (Index point = 0; point < count; ++point)
      if (const double gap = (points.row(point) - points.row(last)).squaredNorm();
          joined[point] == 0 && gap < gaps[point]) {
        gaps[point] = gap;
        parents[point] = last;
      }
    const double step = std::sqrt(gaps.minCoeff(&last));
    depths[last] = depths[parents[last]] + step;
  }
  std::vector<Index> branch{root};
  depths.maxCoeff(branch.data());
  while (branch.back() != root)
    branch.push_back(parents[branch.back()]);
  return branch;
}

} // namespace

std::vector<Index> chain_through(const Points& points)
{
  return longest_branch(points, longest_branch(points, 0).front());
}

} // namespace subdiv
