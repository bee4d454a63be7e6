#include "fitting/align.h"

#include "fitting/chain.h"
#include "fitting/point_index.h"
#include "mesh/curves.h"

#include <Eigen/LU>

#include <algorithm>

namespace subdiv {
namespace {

constexpr Index alignment_points = 2000;

/// Pairs each point of two clouds with the nearest of the other.
class CloudMatcher
{
public:
  explicit CloudMatcher(Cloud target) : target_(std::move(target)), index_(target_.points) {}

  const Cloud& target() const { return target_; }

  /// Calls visit(point of the cage, point of the target, weight) for the pairs.
  template <class Visit>
  void for_pairs(const Cloud& cage, const Visit& visit) const
  {
    const PointIndex cage_index(cage.points);
    for (Index point = 0; point < target_.size(); ++point)
      visit(cage.points.row(cage_index.nearest(target_.points.row(point))), target_.points.row(point),
            target_.weights[point]);
    // A part of the cage that is far from the target may be over a hole in it, so it counts for less.
    for (Index point = 0; point < cage.size(); ++point)
      visit(cage.points.row(point), target_.points.row(index_.nearest(cage.points.row(point))),
            0.1 * cage.weights[point]);
  }

  double mismatch(const Cloud& cage) const
  {
    double sum = 0;
    for_pairs(cage, [&](const Eigen::RowVector3d& from, const Eigen::RowVector3d& to, double weight) {
      sum += weight * (to - from).squaredNorm();
    });
    return sum;
  }

  /// Iterated closest points: moves `points` and their `cage` by affine maps for as long as that helps.
  Points follow(Points points, Cloud cage, Context& context) const
  {
    double previous = HUGE_VAL;
    for (int iteration = 0; iteration < 60; ++iteration) {
      context.poll();
      const Eigen::RowVector3d centre = cage.centre();
      const double radius = cage.radius();
      // The damping keeps a flat cage from being flung about its plane.
      Eigen::Matrix4d normal = Eigen::Vector4d(0.01, 0.01, 0.01, 0).asDiagonal();
      Eigen::Matrix<double, 4, 3> load = Eigen::Matrix<double, 4, 3>::Zero();
      double sum = 0;
      for_pairs(cage, [&](const Eigen::RowVector3d& from, const Eigen::RowVector3d& to, double weight) {
        Eigen::Vector4d terms;
        terms << (from - centre).transpose() / radius, 1;
        normal += weight * terms * terms.transpose();
        load += weight * terms * (to - from);
        sum += weight * (to - from).squaredNorm();
      });
      const Eigen::Matrix<double, 4, 3> shift = normal.inverse() * load;
      if (!(sum < 0.99 * previous) || !shift.allFinite())
        break;
      previous = sum;
      for (Points* moved : {&points, &cage.points})
        for (auto point : moved->rowwise())
          point += ((point - centre) / radius * shift.topRows<3>() + shift.row(3)).eval();
    }
    return points;
  }

private:
  Cloud target_;
  PointIndex index_;
};

/// For each vertex of a line, the share of its length that lies before it.
std::vector<double> shares_along(const Points& points, Span line)
{
  std::vector<double> shares{0};
  for (Index end = 1; end < line.size(); ++end)
    shares.push_back(shares.back() + (points.row(line[end]) - points.row(line[end - 1])).norm());
  for (double& share : shares)
    share /= shares.back();
  return shares;
}

/// The vertices of `curve`, spaced as they are, on a `line` of `goals`, in the way that moves them least.
Points strung_along(const Points& points, Span curve, const Points& goals, std::vector<Index> line)
{
  const bool closed = is_closed_curve(curve);
  if (closed)
    line.push_back(line.front());
  const std::vector<double> own = shares_along(points, curve), theirs = shares_along(goals, line);
  Points best = points, strung = points;
  double least = HUGE_VAL;
  const int starts = closed ? 64 : 1;
  for (int start = 0; start < starts; ++start)
    for (const bool reversed : {false, true}) {
      for (Index vertex = 0; vertex < curve.size(); ++vertex) {
        double share = (reversed ? 1 - own[vertex] : own[vertex]) + 1.0 * start / starts;
        share -= share > 1 ? 1 : 0;
        const auto end = std::upper_bound(theirs.begin() + 1, theirs.end() - 1, share) - theirs.begin();
        const double span = theirs[end] - theirs[end - 1], along = span > 0 ? (share - theirs[end - 1]) / span : 0;
        strung.row(curve[vertex]) = (1 - along) * goals.row(line[end - 1]) + along * goals.row(line[end]);
      }
      if (const double moved = (strung - points).squaredNorm(); moved < least) {
        least = moved;
        best = strung;
      }
    }
  return best;
}

} // namespace

std::vector<FitStart> fit_starts(const ControlMesh& mesh, const LimitBasis& basis, const Probes& probes,
                                 const ControlMesh& target, Context& context)
{
  const double spacing = target.size() / 25;
  const CloudMatcher matcher(sample_target(
                                 target, [&](const Eigen::RowVector3d&) { return spacing; }, context)
                                 .thinned(alignment_points));
  const auto cloud_of = [&](const Points& points) {
    return probe_cloud(basis, probes, points, context).thinned(alignment_points);
  };
  const Cloud given = cloud_of(mesh.points);
  const Points centred =
      ((mesh.points.rowwise() - given.centre()) * (matcher.target().radius() / given.radius())).rowwise() +
      matcher.target().centre();

  Points best = mesh.points;
  double least = matcher.mismatch(given);
  const auto consider = [&](const Points& points) {
    if (!points.allFinite())
      return;
    if (const double mismatch = matcher.mismatch(cloud_of(points)); mismatch < 0.7 * least) {
      least = mismatch;
      best = points;
    }
  };
  consider(centred);
  consider(matcher.follow(best, cloud_of(best), context));

  std::vector<FitStart> starts{{best, {}}};
  if (mesh.faces.size() + target.faces.size() == 0 && mesh.curves.size() == 1) {
    const bool ordered = target.curves.size() == 1;
    const Points& goals = ordered ? target.points : matcher.target().points;
    const std::vector<Index> line =
        ordered ? std::vector<Index>(target.curves[0].begin(), target.curves[0].end()) : chain_through(goals);
    if (line.size() > 1)
      starts.push_back({strung_along(centred, mesh.curves[0], goals, line),
                        goals(std::vector<Index>{line.front(), line.back()}, Eigen::all)});
  }
  return starts;
}

} // namespace subdiv
