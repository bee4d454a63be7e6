#pragma once

#include "surface/pieces.h"

namespace subdiv {

/// A bounding volume hierarchy of pieces. Each branch is halved across its longest side, whatever the mesh's shape.
class BoxTree
{
public:
  struct Branch
  {
    Eigen::RowVector3d low, high;
    /// Another branch, ~p for piece p, or `none`.
    std::array<Index, 2> children;
  };
  /// The root is nobody's child.
  static constexpr Index root = 0, none = root;

  explicit BoxTree(const std::vector<LimitPiece>& pieces);

  const Branch& operator[](Index branch) const { return branches_[branch]; }

private:
  struct Leaf
  {
    Eigen::RowVector3d centre;
    Index piece;
  };

  Index add_branch(const std::vector<LimitPiece>& pieces, Leaf* first, Leaf* last);

  std::vector<Branch> branches_;
};

} // namespace subdiv
