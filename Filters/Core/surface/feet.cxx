#include "surface/feet.h"

#include "surface/box_tree.h"

#include <algorithm>

namespace subdiv {
namespace {

ParameterRange range_of_side(int side)
{
  return {{side == 1 ? 1 : 0, side == 2 ? 1 : 0}, {side == 3 ? 0 : 1, side == 0 ? 0 : 1}};
}

/// One thread's search.
class FootSearch
{
public:
  FootSearch(const LimitBasis& basis, const Points& points, const std::vector<LimitPiece>& pieces, const BoxTree& tree,
             double rounding)
      : basis_(basis), points_(points), pieces_(pieces), tree_(tree), rounding_(rounding)
  {
  }

  Foot find(const Eigen::RowVector3d& query)
  {
    query_ = query;
    best_.distance = HUGE_VAL;
    queue_.clear();
    open(BoxTree::root);
    while (!queue_.empty() && may_improve(queue_.front().bound)) {
      std::pop_heap(queue_.begin(), queue_.end());
      const Candidate next = queue_.back();
      queue_.pop_back();
      if (next.is_piece)
        try_piece(pieces_[next.index]);
      else
        open(next.index);
    }
    return best_;
  }

private:
  struct Candidate
  {
    double bound;
    int index;
    bool is_piece;

    bool operator<(const Candidate& other) const { return bound > other.bound; }
  };

  bool may_improve(double bound) const { return bound + rounding_ < best_.distance; }

  void enqueue(const Candidate& candidate)
  {
    if (!may_improve(candidate.bound))
      return;
    queue_.push_back(candidate);
    std::push_heap(queue_.begin(), queue_.end());
  }

  void open(int branch)
  {
    for (const Index child : tree_[branch].children)
      if (child < 0)
        enqueue({pieces_[~child].box.distance(query_), ~child, true});
      else if (child != BoxTree::none)
        enqueue({(tree_[child].low - query_).cwiseMax(query_ - tree_[child].high).cwiseMax(0).norm(), child, false});
  }

  void try_piece(const LimitPiece& piece)
  {
    if (!basis_.is_face(piece.place.element)) {
      const ParameterRange range{{piece.sides == 2 ? 1 : 0, 0}, {piece.sides == 8 ? 0 : 1, 0}};
      return try_net(curve_net(basis_, points_, piece.place), Eigen::RowVector3d::Zero(), piece.place, range);
    }
    const Patch& patch = descend_to(basis_, points_, piece, values_);
    try_patch(patch, piece.place, piece.sides, piece.box.axes, false);
  }

  void try_patch(const Patch& patch, const Place& place, int sides, const Eigen::Matrix3d& axes, bool corner_tried)
  {
    if (patch.regular)
      return try_tile(patch, place, sides);
    // No tile reaches an extraordinary vertex.
    if (!corner_tried && patch.is_self_similar() && (sides == 0 || (sides & 9) != 0)) {
      const SurfaceJet jet = patch.basis(0, 0).lazyProduct(Points::Map(values_.values(), patch.size, 3));
      offer({{0, 0}, jet}, Eigen::RowVector3d::Map(values_.offset()), place, sides == 0, sides == 0);
      corner_tried = true;
    }
    if (place.depth == Place::deepest)
      return;

    std::array<std::pair<double, Index>, 4> order;
    for (Index corner = 0; corner < 4; ++corner) {
      values_.push(patch.children()[corner].weights);
      const bool wanted = sides == 0 || child_sides(sides, corner) != 0;
      order[corner] = {wanted ? distance_bound(*patch.children()[corner].patch, axes) : HUGE_VAL, corner};
      values_.pop();
    }
    std::partial_sort(order.begin(), order.end(), order.end());
    for (const auto& [bound, corner] : order) {
      if (!may_improve(bound))
        break;
      values_.push(patch.children()[corner].weights);
      try_patch(*patch.children()[corner].patch, place.child(corner), child_sides(sides, corner), axes, corner_tried);
      values_.pop();
    }
  }

  /// The patch whose nodes are in `values_` is no nearer than this.
  double distance_bound(const Patch& patch, const Eigen::Matrix3d& axes)
  {
    if (patch.regular)
      to_bezier(patch, values_.values(), 3, net_.data());
    const auto hull =
        patch.regular ? Points::Map(std::as_const(net_).data(), 16, 3) : Points::Map(values_.values(), patch.size, 3);
    const Eigen::RowVector3d query = query_ - Eigen::RowVector3d::Map(values_.offset());
    const Eigen::RowVector3d away = (hull.row(0) - query).normalized();
    return std::max(TurnedBox::around(axes, hull.data(), static_cast<Index>(hull.rows())).distance(query),
                    hull.lazyProduct(away.transpose()).minCoeff() - away.dot(query));
  }

  void try_tile(const Patch& patch, const Place& place, int sides)
  {
    to_bezier(patch, values_.values(), 3, net_.data());
    const Eigen::RowVector3d offset = Eigen::RowVector3d::Map(values_.offset());
    if (sides == 0)
      try_net(net_, offset, place, {});
    for (int side = 0; side < 4; ++side)
      if ((sides >> side & 1) != 0)
        try_net(net_, offset, place, range_of_side(side));
  }

  void try_net(const BezierNet& net, const Eigen::RowVector3d& offset, const Place& place, const ParameterRange& range)
  {
    offer(nearest_on_net(net, range, query_ - offset), offset, place, range.low[0] < range.high[0],
          range.low[1] < range.high[1]);
  }

  void offer(const NetPoint& at, const Eigen::RowVector3d& offset, const Place& place, bool u_varies, bool v_varies)
  {
    const Eigen::RowVector3d gap = at.jet.row(d0) - (query_ - offset);
    const double distance = gap.norm();
    if (!(distance < best_.distance))
      return;
    best_.place = place;
    best_.place.u = at.parameters[0];
    best_.place.v = at.parameters[1];
    best_.position = offset + at.jet.row(d0);
    best_.distance = distance;
    best_.slides.setZero();
    for (int axis = 0; axis < 2; ++axis) {
      const Eigen::RowVector3d tangent = at.jet.row(du + axis).normalized();
      const bool held = std::abs(tangent.dot(gap)) > 1e-3 * distance + 100 * rounding_;
      const Eigen::RowVector3d across = tangent - tangent.dot(best_.slides.row(0)) * best_.slides.row(0);
      if ((axis == 0 ? u_varies : v_varies) && !held && across.norm() > 1e-6)
        best_.slides.row(axis) = across.normalized();
    }
  }

  const LimitBasis& basis_;
  const Points& points_;
  const std::vector<LimitPiece>& pieces_;
  const BoxTree& tree_;
  double rounding_;
  Eigen::RowVector3d query_;
  Foot best_;
  std::vector<Candidate> queue_;
  NodeValues values_{3};
  BezierNet net_;
};

} // namespace

std::vector<Foot> find_feet(const LimitBasis& basis, const Points& points, LimitPart part, const Points& queries,
                            Context& context)
{
  const std::vector<LimitPiece> pieces = limit_pieces(basis, points, part, context);
  const BoxTree tree(pieces);
  const double rounding = 1e-15 * points.cwiseAbs().maxCoeff();

  std::vector<Foot> feet(queries.rows());
  context.for_ranges(size_of(feet), 128, [&](Index begin, Index end, int) {
    FootSearch search(basis, points, pieces, tree, rounding);
    for (Index query = begin; query < end; ++query)
      feet[query] = search.find(queries.row(query));
  });
  return feet;
}

std::vector<char> loose_vertices(const LimitBasis& basis, const std::vector<Foot>& feet)
{
  std::vector<char> loose(basis.vertex_count(), 1);
  for (const Foot& foot : feet)
    for (const Index vertex : basis.corners(foot.place.element))
      loose[vertex] = 0;
  return loose;
}

} // namespace subdiv
