#include "fitting/point_index.h"

#include <nanoflann.hpp>

namespace subdiv {

struct PointIndex::Tree
{
  explicit Tree(Points given) : points(std::move(given)), search(3, std::cref(points)) {}

  Points points;
  nanoflann::KDTreeEigenMatrixAdaptor<Points, 3, nanoflann::metric_L2_Simple> search;
};

PointIndex::PointIndex(Points points) : tree_(std::make_shared<Tree>(std::move(points))) {}

const Points& PointIndex::points() const
{
  return tree_->points;
}

Index PointIndex::nearest(const Eigen::RowVector3d& query) const
{
  Eigen::Index found = 0;
  double squared_distance = 0;
  tree_->search.query(query.data(), 1, &found, &squared_distance);
  return static_cast<Index>(found);
}

double PointIndex::spacing_at(Index point) const
{
  std::array<Eigen::Index, 2> found{};
  std::array<double, 2> squared_distances{};
  tree_->search.query(&points()(point, 0), 2, found.data(), squared_distances.data());
  return points().rows() > 1 ? std::sqrt(squared_distances[1]) : HUGE_VAL;
}

} // namespace subdiv
