#include "surface/pieces.h"

#include "base/memory.h"

#include <Eigen/Geometry>

namespace subdiv {
namespace {

/// Axes along u, across it and along the normal, where the net defines them.
Eigen::Matrix3d axes_of_net(const BezierNet& net)
{
  const Eigen::RowVector3d rising = net.row(15) - net.row(0), falling = net.row(3) - net.row(12);
  Eigen::RowVector3d along = (rising + falling).stableNormalized();
  if (along.squaredNorm() < 0.5)
    along = Eigen::RowVector3d::UnitX();
  Eigen::RowVector3d normal = along.cross((rising - falling).stableNormalized());
  normal = normal.norm() > 1e-3 ? normal.normalized() : along.unitOrthogonal();
  Eigen::Matrix3d axes;
  axes << along, normal.cross(along), normal;
  return axes;
}

class PieceCutter
{
public:
  PieceCutter(const LimitBasis& basis, const Points& points, LimitPart part, std::vector<LimitPiece>& pieces)
      : basis_(basis), points_(points), whole_(part == LimitPart::whole), pieces_(pieces)
  {
  }

  void cut_face(Index face)
  {
    const Place place{face};
    const Patch& patch = descend_to(basis_, points_, place, values_);
    if (whole_)
      return cut(patch, place, 0);
    for (Index corner = 0; corner < patch.sides; ++corner)
      cut_child(patch, place, corner, basis_.open_sides(face, corner));
  }

  void cut_segment(Index element)
  {
    for (int part = 0; part < Place::curve_parts; ++part) {
      const bool starts = part == 0 && basis_.is_open_end(element, 0);
      const bool ends = part + 1 == Place::curve_parts && basis_.is_open_end(element, 1);
      if (!whole_ && !starts && !ends)
        continue;
      const Place place = LimitBasis::on_segment(element, (part + 0.5) / Place::curve_parts);
      net_ = curve_net(basis_, points_, place);
      hull_.assign(net_.data(), net_.data() + 12);
      pieces_.push_back(piece_around_hull(place, whole_ ? 0 : starts ? 8 : 2));
    }
  }

private:
  static constexpr int deepest_piece = 2;
  /// A patch with more nodes than this is at a vertex of high valence, or on or beside a polygon of many sides.
  static constexpr Index many_nodes = 32;

  void cut(const Patch& patch, const Place& place, int sides)
  {
    if (patch.regular || place.depth == deepest_piece || (place.depth > 0 && patch.is_self_similar())) {
      hull_.clear();
      add_hull(patch, hull_levels(patch));
      LimitPiece piece = piece_around_hull(place, sides);
      const Eigen::Vector3d extent = piece.box.high - piece.box.low;
      if (place.depth == deepest_piece || extent[2] <= 0.2 * extent.head<2>().minCoeff()) {
        if (basis_.nodes(place.element).size() > many_nodes)
          keep_nodes(patch, piece);
        return pieces_.push_back(std::move(piece));
      }
    }
    for (Index corner = 0; corner < patch.sides; ++corner)
      cut_child(patch, place, corner, whole_ ? 0 : child_sides(sides, corner));
  }

  /// The first step down from a polygon costs the square of its number of sides, too much to take for each query.
  void keep_nodes(const Patch& patch, LimitPiece& piece) const
  {
    piece.patch = &patch;
    piece.nodes.assign(values_.offset(), values_.values() + std::ptrdiff_t{3} * patch.size);
  }

  /// The nodes at a vertex of high valence lie all round it, so they must shrink to the width of one thin sector.
  static int hull_levels(const Patch& patch)
  {
    return patch.size > many_nodes && patch.is_self_similar() ? static_cast<int>(2 * std::log2(patch.size / 4.0)) : 2;
  }

  void cut_child(const Patch& patch, const Place& place, Index corner, int sides)
  {
    if (!whole_ && sides == 0)
      return;
    values_.push(patch.children()[corner].weights);
    cut(*patch.children()[corner].patch, place.child(corner), sides);
    values_.pop();
  }

  /// A patch lies in the convex hull of its nodes, but that is three times too wide. So look `levels` deeper.
  void add_hull(const Patch& patch, int levels)
  {
    if (patch.regular) {
      to_bezier(patch, values_.values(), 3, net_.data());
      add_hull_points(net_.data(), 16);
    } else if (levels == 0) {
      add_hull_points(values_.values(), patch.size);
    } else {
      for (const Patch::Child& child : patch.children()) {
        values_.push(child.weights);
        add_hull(*child.patch, levels - 1);
        values_.pop();
      }
    }
  }

  void add_hull_points(const double* points, Index count)
  {
    for (Index value = 0; value < 3 * count; ++value)
      hull_.push_back(points[value] + values_.offset()[value % 3]);
  }

  LimitPiece piece_around_hull(const Place& place, int sides) const
  {
    const Index count = size_of(hull_) / 3;
    const auto hull = Points::Map(hull_.data(), count, 3);
    return {place, sides, TurnedBox::around(axes_of_net(net_), hull_.data(), count), hull.colwise().minCoeff(),
            hull.colwise().maxCoeff()};
  }

  const LimitBasis& basis_;
  const Points& points_;
  bool whole_;
  std::vector<LimitPiece>& pieces_;
  NodeValues values_{3};
  std::vector<double> hull_;
  /// The last net that went into the hull.
  BezierNet net_ = BezierNet::Zero();
};

} // namespace

TurnedBox TurnedBox::around(const Eigen::Matrix3d& axes, const double* points, Index count)
{
  TurnedBox box{axes, Eigen::Vector3d::Constant(HUGE_VAL), Eigen::Vector3d::Constant(-HUGE_VAL)};
  for (std::ptrdiff_t point = 0; point < count; ++point) {
    const Eigen::Vector3d turned = axes * Eigen::Vector3d::Map(points + 3 * point);
    box.low = box.low.cwiseMin(turned);
    box.high = box.high.cwiseMax(turned);
  }
  return box;
}

const Patch& descend_to(const LimitBasis& basis, const Points& points, const Place& place, NodeValues& values)
{
  const Span nodes = basis.nodes(place.element);
  constexpr std::array<double, 3> origin{};
  values.start(nodes.size(), origin.data(),
               [&](Index node, double* row) { Eigen::RowVector3d::Map(row) = points.row(nodes[node]); });
  const Patch* patch = &basis.patch(place.element);
  for (int level = 0; level < place.depth; ++level) {
    const Patch::Child& child = patch->children()[place.step(level)];
    values.push(child.weights);
    patch = child.patch;
  }
  return *patch;
}

const Patch& descend_to(const LimitBasis& basis, const Points& points, const LimitPiece& piece, NodeValues& values)
{
  if (!piece.patch)
    return descend_to(basis, points, piece.place, values);
  const auto rows = Points::Map(piece.nodes.data(), piece.patch->size + 1, 3);
  values.start(piece.patch->size, rows.data(),
               [&](Index node, double* row) { Eigen::RowVector3d::Map(row) = rows.row(node + 1); });
  return *piece.patch;
}

BezierNet curve_net(const LimitBasis& basis, const Points& points, Place place)
{
  place.u = 0;
  const Eigen::Matrix<double, 2, 3> start = basis.curve_jet(place, points);
  place.u = 1;
  const Eigen::Matrix<double, 2, 3> end = basis.curve_jet(place, points);
  Eigen::Matrix<double, 4, 3> line;
  line << start.row(0), start.row(0) + start.row(1) / 3, end.row(0) - end.row(1) / 3, end.row(0);
  return line.replicate<4, 1>();
}

std::vector<LimitPiece> limit_pieces(const LimitBasis& basis, const Points& points, LimitPart part, Context& context)
{
  if (part == LimitPart::whole)
    require_memory(4000.0 * basis.element_count(), "The search for nearest points", "Use a coarser control mesh.");
  constexpr Index grain = 256;
  std::vector<std::vector<LimitPiece>> ranges(basis.element_count() / grain + 1);
  context.for_ranges(basis.element_count(), grain, [&](Index begin, Index end, int) {
    PieceCutter cutter(basis, points, part, ranges[begin / grain]);
    for (Index element = begin; element < end; ++element)
      if (basis.is_face(element))
        cutter.cut_face(element);
      else
        cutter.cut_segment(element);
  });
  std::vector<LimitPiece> pieces;
  for (std::vector<LimitPiece>& range : ranges) {
    std::move(range.begin(), range.end(), std::back_inserter(pieces));
    range = {};
  }
  return pieces;
}

} // namespace subdiv
