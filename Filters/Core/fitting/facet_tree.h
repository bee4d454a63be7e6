#pragma once

#include "base/lists.h"

#include <cmath>
#include <memory>

namespace subdiv {

/// The point of some facets that is nearest to another.
struct FacetPoint
{
  Index facet = no_index;
  Eigen::RowVector3d position = Eigen::RowVector3d::Zero();
  /// Its barycentric coordinates.
  Eigen::RowVector3d shares = Eigen::RowVector3d::Zero();
  double distance = HUGE_VAL;
};

/// Finds nearest points on triangles. One that repeats a vertex is a segment or a point. Threads may share it.
class FacetTree
{
public:
  /// `groups` is empty, or has a number for each triangle.
  FacetTree(Points points, Lists triangles, std::vector<Index> groups = {});

  /// Among the triangles of a group, or all. There must be one.
  FacetPoint nearest(const Eigen::RowVector3d& query, Index group = no_index) const;
  double longest_edge(Index facet) const;

private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

} // namespace subdiv
