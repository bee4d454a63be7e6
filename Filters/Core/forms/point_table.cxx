#include "forms/point_table.h"

#include "surface/neighbourhood.h"
#include "surface/tile.h"

#include <numeric>
#include <random>

namespace subdiv {
namespace {

/// The sum of each function of a patch over the points of its tree, with random weights.
Matrix fingerprints(const Patch& patch, int depth, TreeRule rule, std::minstd_rand& random)
{
  Matrix sums = Matrix::Zero(1, patch.size);
  if (!Quadrature::is_piece(patch, depth)) {
    for (const Patch::Child& child : patch.children())
      sums += pulled_back(fingerprints(*child.patch, depth - 1, rule, random), child.weights, patch.size);
    return sums;
  }
  const Table& table = patch.table({Sampling::Kind::gauss, rule.points_of(patch, depth)});
  for (int point = 0; point < table.points(); ++point)
    sums += static_cast<double>(random()) * Matrix::Map(table.at_point(d0, point), 1, patch.size);
  return sums;
}

/// Walks down a tree with each function of its root as a column of values.
struct Flattener
{
  void visit(const Patch& geometry, const Patch& functions, int depth)
  {
    if (!Quadrature::is_piece(geometry, depth)) {
      for (Index corner = 0; corner < geometry.sides; ++corner) {
        nodes.push(functions.children()[corner].weights);
        visit(*geometry.children()[corner].patch, *functions.children()[corner].patch, depth - 1);
        nodes.pop();
      }
      return;
    }
    const Table& table = functions.table({Sampling::Kind::gauss, rule.points_of(geometry, depth)});
    const std::size_t stride = padded(table.points()), first = values.size();
    values.resize(first + stride * derivatives * nodes.width());
    evaluate(table, nodes.values(), nodes.width(), derivatives, &values[first]);
    for (int point = 0; point < table.points(); ++point) {
      weights.push_back(table.weights()[point]);
      places.push_back({first + point, stride});
      for (int column = 0; column < nodes.width(); ++column)
        values[first + stride * derivatives * column + point] += nodes.offset()[column];
    }
  }

  TreeRule rule;
  int derivatives;
  NodeValues nodes;
  /// Each piece as evaluate() writes it, and for each point its first value and the step to its next.
  Buffer<double> values = {};
  std::vector<std::array<std::size_t, 2>> places = {};
  std::vector<double> weights = {};
};

} // namespace

void PointTable::set(const RulePoint* points, int count, Needs needs)
{
  static constexpr std::array<int, derivative_count> order_u{0, 1, 0, 2, 1, 0}, order_v{0, 0, 1, 0, 1, 2};
  std::array<Eigen::Matrix<double, 3, 4>, most_piece_points> along_u, along_v;
  std::array<double, most_piece_points> weights;
  for (int point = 0; point < count; ++point) {
    along_u[point] = cubic_b_splines(points[point].u);
    along_v[point] = cubic_b_splines(points[point].v);
    weights[point] = points[point].weight;
  }
  set(weights.data(), count, tile_size, needs, [&](int point, int derivative, Index slot) {
    return along_u[point](order_u[derivative], slot % 4) * along_v[point](order_v[derivative], slot / 4);
  });
}

void PointTable::evaluate(const NodeValues& nodes, int derivatives, double* arrays) const
{
  interpolate_points({by_node_.data(), nodes_, derivatives_, padded(points_)}, nodes.offset(), nodes.width(),
                     derivatives, arrays);
}

std::vector<PointTable> flattened(const Patch& geometry, const Patch& functions, TreeRule rule,
                                  const SparseRows& merging, PointTable::Needs needs)
{
  const Index size = merging.size() > 0 ? merging.size() : functions.size;
  std::vector<Index> column_of(functions.size);
  std::iota(column_of.begin(), column_of.end(), 0);
  for (Index group = 0; group < merging.size(); ++group)
    merging.for_row(group, [&](Index node, double) { column_of[node] = group; });
  Flattener tree{rule, std::max(needs.summed, needs.single), NodeValues(size)};
  const std::vector<double> zeros(size, 0);
  tree.nodes.start(functions.size, zeros.data(), [&](Index node, double* row) {
    std::fill_n(row, size, 0.0);
    row[column_of[node]] = 1;
  });
  tree.values.reserve(std::size_t{1} * (3 * rule.depth + 1) * padded(rule.gauss_points * rule.gauss_points) *
                      tree.derivatives * size);
  tree.visit(geometry, functions, rule.depth);

  std::vector<PointTable> tables;
  for (int first = 0; first < size_of(tree.weights); first += most_piece_points)
    tables.emplace_back().set(&tree.weights[first], std::min(most_piece_points, size_of(tree.weights) - first), size,
                              needs, [&](int point, int derivative, Index node) {
                                const auto [start, stride] = tree.places[first + point];
                                return tree.values[start + (node * tree.derivatives + derivative) * stride];
                              });
  return tables;
}

SparseRows merged_nodes(const Patch& patch, TreeRule rule)
{
  std::minstd_rand random;
  const Matrix prints = fingerprints(patch, rule.depth, rule, random);
  std::vector<Index> order(patch.size);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Index a, Index b) { return prints(a) < prints(b); });
  SparseRows means;
  for (Index first = 0, end = 0; first < patch.size; first = end) {
    while (end < patch.size && prints(order[end]) - prints(order[first]) <= 1e-13 * std::abs(prints(order[first])))
      ++end;
    for (Index at = first; at < end; ++at)
      means.add_new(order[at], 1.0 / (end - first));
    means.end_row();
  }
  return means;
}

} // namespace subdiv
