#pragma once

#include "base/types.h"

#include <memory>

namespace subdiv {

/// Finds the nearest of a set of points, which must not be empty. Threads may share it.
class PointIndex
{
public:
  explicit PointIndex(Points points);

  const Points& points() const;
  Index nearest(const Eigen::RowVector3d& query) const;
  /// The distance from one of the points to the nearest other; infinite if there is none.
  double spacing_at(Index point) const;

private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

} // namespace subdiv
