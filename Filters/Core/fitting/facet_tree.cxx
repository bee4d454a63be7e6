#include "fitting/facet_tree.h"

#include <unsupported/Eigen/BVH>

#include <numeric>

namespace subdiv {
namespace {

using FacetBoxes = Eigen::KdBVH<double, 3, int>;

/// The barycentric coordinates of the point of a triangle, a row for each corner, that is nearest to the origin.
Eigen::RowVector3d nearest_shares(const Eigen::Matrix3d& corners)
{
  const Eigen::RowVector3d a = corners.row(0), b = corners.row(1), c = corners.row(2), normal = (b - a).cross(c - a);
  Eigen::RowVector3d shares(normal.dot(b.cross(c - b)), normal.dot(c.cross(a - c)), normal.dot(a.cross(b - a)));
  if (shares.minCoeff() > 0)
    return shares / shares.sum();
  double least = HUGE_VAL;
  for (int from = 0; from < 3; ++from) {
    const int to = (from + 1) % 3;
    const Eigen::RowVector3d edge = corners.row(to) - corners.row(from);
    const double along = std::clamp(-corners.row(from).dot(edge) / std::max(edge.squaredNorm(), 1e-300), 0.0, 1.0);
    if (const double gap = (corners.row(from) + along * edge).squaredNorm(); gap < least) {
      least = gap;
      shares.setZero();
      shares[from] = 1 - along;
      shares[to] = along;
    }
  }
  return shares;
}

} // namespace

struct FacetTree::Tree
{
  Points points;
  Lists triangles;
  std::vector<Index> groups;
  FacetBoxes boxes{};

  Eigen::Matrix3d corners(Index facet) const
  {
    Eigen::Matrix3d rows;
    for (int corner = 0; corner < 3; ++corner)
      rows.row(corner) = points.row(triangles[facet][corner]);
    return rows;
  }

  void search(int branch, const Eigen::RowVector3d& query, Index group, FacetPoint& best) const
  {
    FacetBoxes::VolumeIterator volume = nullptr, volumes_end = nullptr;
    FacetBoxes::ObjectIterator facet = nullptr, facets_end = nullptr;
    boxes.getChildren(branch, volume, volumes_end, facet, facets_end);
    for (; facet != facets_end; ++facet) {
      if (group != no_index && groups[*facet] != group)
        continue;
      const Eigen::Matrix3d offsets = corners(*facet).rowwise() - query;
      const Eigen::RowVector3d shares = nearest_shares(offsets), gap = shares * offsets;
      if (gap.norm() < best.distance)
        best = {*facet, query + gap, shares, gap.norm()};
    }
    std::array<std::pair<double, int>, 2> below{{{HUGE_VAL, 0}, {HUGE_VAL, 0}}};
    for (int child = 0; volume != volumes_end; ++volume, ++child)
      below[child] = {boxes.getVolume(*volume).squaredExteriorDistance(query.transpose()), *volume};
    if (below[1].first < below[0].first)
      std::swap(below[0], below[1]);
    for (const auto& [bound, child] : below)
      if (bound < best.distance * best.distance)
        search(child, query, group, best);
  }
};

FacetTree::FacetTree(Points points, Lists triangles, std::vector<Index> groups)
{
  const auto tree = std::make_shared<Tree>(Tree{std::move(points), std::move(triangles), std::move(groups)});
  std::vector<int> numbers(tree->triangles.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::vector<Eigen::AlignedBox3d> boxes;
  boxes.reserve(numbers.size());
  for (const Index facet : numbers) {
    const Eigen::Matrix3d corners = tree->corners(facet);
    boxes.emplace_back(corners.colwise().minCoeff().transpose(), corners.colwise().maxCoeff().transpose());
  }
  tree->boxes.init(numbers.begin(), numbers.end(), boxes.begin(), boxes.end());
  tree_ = tree;
}

FacetPoint FacetTree::nearest(const Eigen::RowVector3d& query, Index group) const
{
  FacetPoint best;
  tree_->search(tree_->boxes.getRootIndex(), query, group, best);
  return best;
}

double FacetTree::longest_edge(Index facet) const
{
  const Eigen::Matrix3d corners = tree_->corners(facet);
  return std::max({(corners.row(0) - corners.row(1)).norm(), (corners.row(1) - corners.row(2)).norm(),
                   (corners.row(2) - corners.row(0)).norm()});
}

} // namespace subdiv
