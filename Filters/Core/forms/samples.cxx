#include "forms/samples.h"

#include <algorithm>

namespace subdiv {
namespace {

/// A stretch of an edge of the control mesh, whose parameter runs from 0 to 1. It may run backward.
struct Stretch
{
  double from, to;

  double middle() const { return (from + to) / 2; }
  double at(double parameter) const { return (parameter - from) / (to - from); }
};

/// The part of an edge that one polynomial piece has.
struct EdgePiece
{
  Stretch own, of_element;
  Index element, side;
  /// As Sample::scale, in the parameters of the element.
  double scale = 1;
};

void add_edge_pieces(const Patch& patch, Index side, int depth, EdgePiece piece, std::vector<EdgePiece>& pieces)
{
  if (Quadrature::is_piece(patch, depth))
    return pieces.push_back(piece);
  const Stretch whole = piece.own;
  // Up to this valence, the functions are as smooth at an extraordinary vertex as elsewhere on the element.
  constexpr int most_valence = 8;
  piece.scale /= patch.transient || patch.size > 2 * most_valence + 8 ? 2 : 1;
  piece.own = {whole.from, whole.middle()};
  add_edge_pieces(*patch.children()[side].patch, 0, depth - 1, piece, pieces);
  piece.own = {whole.middle(), whole.to};
  add_edge_pieces(*patch.children()[(side + 1) % patch.sides].patch, 3, depth - 1, piece, pieces);
}

/// In the order of the parameter. None if the space does not cover the face.
std::vector<EdgePiece> pieces_along(const Space& space, Index corner, Quadrature quadrature, bool backward)
{
  std::vector<Side> sides;
  space.add_sides(corner, sides);
  std::vector<EdgePiece> pieces;
  double from = backward ? 1 : 0;
  for (const auto& [element, side] : sides) {
    const Cell cell = space.cells()[element];
    const Stretch stretch{from, from + std::ldexp(backward ? -1 : 1, -cell.level)};
    add_edge_pieces(space.surface().patch(cell), side, quadrature.depth_of(space, element),
                    {stretch, stretch, element, side}, pieces);
    from = stretch.to;
  }
  if (backward)
    std::reverse(pieces.begin(), pieces.end());
  return pieces;
}

Sample sample_at(const Space& space, const EdgePiece& piece, double parameter, double weight)
{
  const double length = piece.scale * std::abs(piece.of_element.to - piece.of_element.from);
  Sample sample{{piece.element}, piece.scale, piece.side, weight / length};
  double along = piece.of_element.at(parameter);
  if (const Index sides = space.patch(piece.element).sides; sides != 4) {
    const bool is_late = along > 0.5;
    sample.point.child = is_late ? (piece.side + 1) % sides : piece.side;
    sample.side = is_late ? 3 : 0;
    sample.scale *= 2;
    along = 2 * along - (is_late ? 1 : 0);
  }
  sample.point.u = along;
  for (int turn = 0; turn < sample.side; ++turn)
    sample.point.v = std::exchange(sample.point.u, 1 - sample.point.v);
  return sample;
}

/// Cuts an edge wherever a piece of any side ends.
void visit_edge(const Space& space, const std::vector<std::vector<EdgePiece>>& sides, const Rule& rule, int longest,
                SampleRun run, const EdgeCutter& cut, const std::function<void(const SampleRun&)>& visit)
{
  if (std::any_of(sides.begin(), sides.end(), [](const auto& pieces) { return pieces.empty(); }))
    return;
  run.sides.resize(sides.size());
  std::vector<std::size_t> next(sides.size());
  const auto end_of = [&](std::size_t side) {
    return std::max(sides[side][next[side]].own.from, sides[side][next[side]].own.to);
  };
  const auto end_run = [&] {
    if (!run.sides[0].empty())
      visit(run);
    for (std::vector<Sample>& samples : run.sides)
      samples.clear();
  };
  const Rule probes = cut ? gauss_rule(4) : Rule();
  for (double from = 0; from < 1;) {
    double to = 1;
    for (std::size_t side = 0; side < sides.size(); ++side)
      to = std::min(to, end_of(side));
    const auto add_point = [&](const Rule& used, std::size_t point, SampleRun& samples) {
      for (std::size_t side = 0; side < sides.size(); ++side)
        samples.sides[side].push_back(sample_at(space, sides[side][next[side]], from + (to - from) * used.points[point],
                                                (to - from) * used.weights[point]));
    };
    Rule own;
    if (cut) {
      SampleRun probe{run.item, std::vector<std::vector<Sample>>(sides.size())};
      for (std::size_t point = 0; point < probes.points.size(); ++point)
        add_point(probes, point, probe);
      own = cut(probe);
    }
    const Rule& used = own.points.empty() ? rule : own;
    for (std::size_t point = 0; point < used.points.size(); ++point) {
      if (size_of(run.sides[0]) == longest)
        end_run();
      add_point(used, point, run);
    }
    bool leaves_element = to == 1;
    for (std::size_t side = 0; side < sides.size(); ++side)
      if (const Index element = sides[side][next[side]].element; to < 1 && end_of(side) == to)
        leaves_element = sides[side][++next[side]].element != element || leaves_element;
    if (leaves_element)
      end_run();
    from = to;
  }
}

} // namespace

void for_sample_runs(const Space& space, const Domain& domain, Quadrature quadrature, int longest,
                     const EdgeCutter& cut, const std::function<void(const SampleRun&)>& visit)
{
  const Rule rule = gauss_rule(std::max(quadrature.least_points(), 4));
  const Topology& topology = space.surface().hierarchy()[0].topology;
  if (const auto* edges = std::get_if<Edges>(&domain)) {
    for (Index item = 0; item < size_of(edges->corners); ++item)
      visit_edge(space, {pieces_along(space, edges->corners[item], quadrature, false)}, rule, longest, {item, {}}, cut,
                 visit);
  } else if (const auto* interior = std::get_if<InteriorEdges>(&domain)) {
    for (Index item = 0; item < size_of(interior->corners); ++item) {
      const auto [own, beyond] = interior->corners[item];
      visit_edge(space,
                 {pieces_along(space, own, quadrature, false),
                  pieces_along(space, beyond, quadrature, topology.vertex[own] != topology.vertex[beyond])},
                 rule, longest, {item, {}}, cut, visit);
    }
  } else {
    const std::vector<Place>& places = std::get<PointSet>(domain).places;
    for (Index item = 0; item < size_of(places); ++item)
      if (const ElementPoint point = space.locate(places[item]); point.element != no_index)
        visit({item, {{{point}}}});
  }
}

} // namespace subdiv
