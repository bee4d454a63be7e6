#include "surface/box_tree.h"

#include <algorithm>

namespace subdiv {

BoxTree::BoxTree(const std::vector<LimitPiece>& pieces)
{
  std::vector<Leaf> leaves;
  leaves.reserve(pieces.size());
  for (const LimitPiece& piece : pieces)
    leaves.push_back({piece.low / 2 + piece.high / 2, size_of(leaves)});
  branches_.reserve(pieces.size() + 1);
  add_branch(pieces, leaves.data(), leaves.data() + leaves.size());
}

Index BoxTree::add_branch(const std::vector<LimitPiece>& pieces, Leaf* first, Leaf* last)
{
  const Index number = size_of(branches_);
  Branch branch{Eigen::RowVector3d::Constant(HUGE_VAL), Eigen::RowVector3d::Constant(-HUGE_VAL), {none, none}};
  branches_.push_back(branch);
  Eigen::RowVector3d low = branch.low, high = branch.high;
  for (const Leaf* leaf = first; leaf != last; ++leaf) {
    low = low.cwiseMin(leaf->centre);
    high = high.cwiseMax(leaf->centre);
  }
  int axis = 0;
  (high - low).maxCoeff(&axis);
  const std::array bounds{first, first + (last - first) / 2, last};
  std::nth_element(first, bounds[1], last,
                   [&](const Leaf& a, const Leaf& b) { return a.centre[axis] < b.centre[axis]; });
  for (int half = 0; half < 2; ++half) {
    const std::ptrdiff_t count = bounds[half + 1] - bounds[half];
    if (count == 0)
      continue;
    const Index child = count == 1 ? ~bounds[half]->piece : add_branch(pieces, bounds[half], bounds[half + 1]);
    branch.children[half] = child;
    branch.low = branch.low.cwiseMin(child < 0 ? pieces[~child].low : branches_[child].low);
    branch.high = branch.high.cwiseMax(child < 0 ? pieces[~child].high : branches_[child].high);
  }
  branches_[number] = branch;
  return number;
}

} // namespace subdiv
