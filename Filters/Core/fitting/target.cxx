#include "fitting/target.h"

#include "base/errors.h"
#include "fitting/point_index.h"
#include "fitting/triangulate.h"
#include "mesh/renumber.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <random>

namespace subdiv {
namespace {

Points stacked(const std::vector<Eigen::RowVector3d>& rows)
{
  return rows.empty() ? Points(0, 3) : Points(Points::Map(rows[0].data(), size_of(rows), 3));
}

int parts_of(double length, double spacing)
{
  return length > spacing ? static_cast<int>(std::min(std::ceil(2 * length / spacing), 2000.0)) : 1;
}

class TargetSampler
{
public:
  TargetSampler(const Points& points, const Spacing& spacing)
      : points_(points), spacing_(spacing), weights_(points.rows(), 0)
  {
  }

  /// A triangle is a quad that ends at the vertex opposite its shortest edge.
  void add_triangle(std::array<Index, 3> corners)
  {
    while (length(corners[0], corners[1]) > std::min(length(corners[1], corners[2]), length(corners[2], corners[0])))
      std::rotate(corners.begin(), corners.begin() + 1, corners.end());
    add_quad({corners[0], corners[1], corners[2], corners[2]});
  }

  void add_quad(const std::array<Index, 4>& corners)
  {
    const Eigen::RowVector3d a = points_.row(corners[0]), b = points_.row(corners[1]), c = points_.row(corners[2]),
                             d = points_.row(corners[3]);
    const double spacing = spacing_((a + b + c + d) / 4), area = (c - a).cross(d - b).norm() / 2;
    const int columns = parts_of(std::max((b - a).norm(), (c - d).norm()), spacing);
    const int rows = parts_of(std::max((d - a).norm(), (c - b).norm()), spacing);
    const bool triangle = corners[2] == corners[3];
    for (int row = 0; row <= rows; ++row)
      for (int column = 0; column <= columns; ++column) {
        const double u = 1.0 * column / columns, v = 1.0 * row / rows;
        const bool on_side = column % columns == 0, on_end = row % rows == 0;
        // The mean width of a triangle under this row's hat function.
        const double width = triangle ? 2 * (1 - std::clamp(v, 1 / (3.0 * rows), 1 - 1 / (3.0 * rows))) : 1;
        const double weight = area * width / columns / rows * (on_side ? 0.5 : 1) * (on_end ? 0.5 : 1);
        if (on_end && (on_side || (triangle && row > 0)))
          weights_[corners[row == 0 ? column / columns : 3 - column / columns]] += weight;
        else
          add((1 - v) * (a + u * (b - a)) + v * (d + u * (c - d)), weight);
      }
  }

  /// Among faces, a line counts as a strip of some `width`.
  void add_segment(Index from, Index to, double width)
  {
    const int parts = parts_of(length(from, to), spacing_((points_.row(from) + points_.row(to)) / 2) / 2);
    const double weight = width * length(from, to) / parts;
    weights_[from] += weight / 2;
    weights_[to] += weight / 2;
    for (int part = 1; part < parts; ++part)
      add(points_.row(from) + (points_.row(to) - points_.row(from)) * part / parts, weight);
  }

  Cloud finish() const
  {
    Cloud cloud{Points(weights_.size(), 3), Vector::Map(weights_.data(), size_of(weights_))};
    cloud.points.topRows(points_.rows()) = points_;
    cloud.points.bottomRows(size_of(added_)) = stacked(added_);
    if (!(cloud.weights.sum() > 0))
      cloud.weights.setOnes();
    cloud.weights /= cloud.weights.sum();
    return cloud;
  }

private:
  double length(Index from, Index to) const { return (points_.row(to) - points_.row(from)).norm(); }
  void add(const Eigen::RowVector3d& point, double weight)
  {
    added_.push_back(point);
    weights_.push_back(weight);
  }

  const Points& points_;
  const Spacing& spacing_;
  std::vector<Eigen::RowVector3d> added_;
  std::vector<double> weights_;
};

using VertexPair = std::pair<Index, Index>;

/// The edges that come once, both by their vertices and by their place.
std::vector<VertexPair> lone_edges(std::vector<VertexPair> edges, const ControlMesh& target)
{
  std::sort(edges.begin(), edges.end());
  std::vector<VertexPair> open, lone;
  std::vector<Eigen::RowVector3d> middles;
  for (std::size_t at = 0; at < edges.size(); ++at)
    if ((at == 0 || edges[at - 1] != edges[at]) && (at + 1 == edges.size() || edges[at + 1] != edges[at])) {
      open.push_back(edges[at]);
      middles.emplace_back((target.points.row(edges[at].first) + target.points.row(edges[at].second)) / 2);
    }
  if (open.empty())
    return open;
  const PointIndex index(stacked(middles));
  const double tolerance = 1e-6 * target.size();
  for (Index edge = 0; edge < size_of(open); ++edge)
    if (index.spacing_at(edge) > tolerance)
      lone.push_back(open[edge]);
  return lone;
}

} // namespace

Cloud Cloud::thinned(Index count) const
{
  if (size() <= count)
    return *this;
  // One point from each run of equal weight. A fixed place in the run would beat against the rows of a grid.
  Cloud few{Points(count, 3), Vector::Constant(count, 1.0 / count)};
  std::mt19937 random;
  Index point = 0;
  double passed = weights[0];
  for (Index run = 0; run < count; ++run) {
    const double wanted = (run + std::ldexp(random(), -32)) / count;
    while (passed < wanted && point + 1 < size())
      passed += weights[++point];
    few.points.row(run) = points.row(point);
  }
  return few;
}

ControlMesh checked_target(const ControlMesh& target, Context& context)
{
  ControlMesh checked;
  for (Index face = 0; face < target.faces.size(); ++face)
    if (target.faces[face].size() > 2)
      checked.faces.add(target.faces[face]);
  for (Index curve = 0; curve < target.curves.size(); ++curve)
    if (target.curves[curve].size() > 1)
      checked.curves.add(target.curves[curve]);
  if (checked.faces.size() + checked.curves.size() == 0)
    checked.points = target.points;
  else
    checked.points = target.points(renumber_used_points(checked, target.vertex_count()), Eigen::all);

  if (checked.vertex_count() == 0)
    throw InputError("The target is empty. Give it points, a curve or a surface, and check the filters before it.");
  if (!checked.points.allFinite())
    throw InputError("The target has a point that is not finite. Remove it, for example with Threshold.");
  if (const Index unused = target.vertex_count() - checked.vertex_count(); unused > 0)
    context.note("Left out " + counted(unused, "point") + " of the target, on none of its polygons and lines.");
  return triangulate(checked, context, 4);
}

Cloud sample_target(const ControlMesh& target, const Spacing& spacing, Context& context)
{
  TargetSampler sampler(target.points, spacing);
  for (Index face = 0; face < target.faces.size(); ++face) {
    if (face % 4096 == 0)
      context.poll();
    const Span corners = target.faces[face];
    if (corners.size() == 4)
      sampler.add_quad({corners[0], corners[1], corners[2], corners[3]});
    else
      sampler.add_triangle({corners[0], corners[1], corners[2]});
  }
  const double width = target.size() / 100;
  for (Index curve = 0; curve < target.curves.size(); ++curve)
    for (Index end = 1; end < target.curves[curve].size(); ++end)
      sampler.add_segment(target.curves[curve][end - 1], target.curves[curve][end], width);
  return sampler.finish();
}

Points sample_rim(const ControlMesh& target, bool of_faces, bool of_curves, const Spacing& spacing)
{
  std::vector<VertexPair> edges;
  for (Index face = 0; of_faces && face < target.faces.size(); ++face) {
    const Span corners = target.faces[face];
    for (Index corner = 0; corner < corners.size(); ++corner) {
      const Index from = corners[corner], to = corners[(corner + 1) % corners.size()];
      if (target.points.row(from) != target.points.row(to))
        edges.emplace_back(std::minmax(from, to));
    }
  }
  for (Index curve = 0; of_curves && curve < target.curves.size(); ++curve)
    for (const Index end : {target.curves[curve][0], *(target.curves[curve].end() - 1)})
      edges.emplace_back(end, end);

  std::vector<Eigen::RowVector3d> rim;
  for (const auto& [from, to] : lone_edges(std::move(edges), target)) {
    const Eigen::RowVector3d start = target.points.row(from), along = target.points.row(to) - start;
    const int parts = parts_of(along.norm(), spacing(start + along / 2));
    for (int part = 0; part <= parts; ++part)
      rim.emplace_back(start + along * part / parts);
  }
  return stacked(rim);
}

} // namespace subdiv
