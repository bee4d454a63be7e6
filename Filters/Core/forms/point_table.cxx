#include "forms/point_table.h"

#include "surface/neighbourhood.h"
#include "surface/tile.h"

namespace subdiv {
namespace {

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
    const Table& table = functions.table(sampling);
    const std::size_t stride = padded(table.points()), first = values.size();
    values.resize(first + stride * derivatives * nodes.width());
    evaluate(table, nodes.values(), nodes.width(), derivatives, &values[first]);
    for (int point = 0; point < table.points(); ++point) {
      weights.push_back(table.weights()[point]);
      starts.push_back(first + point);
      for (int column = 0; column < nodes.width(); ++column)
        values[first + stride * derivatives * column + point] += nodes.offset()[column];
    }
  }

  Sampling sampling;
  int derivatives;
  NodeValues nodes;
  /// Each piece as evaluate() writes it, and where each point's first value is.
  Buffer<double> values = {};
  std::vector<std::size_t> starts = {};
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

std::vector<PointTable> flattened(const Patch& geometry, const Patch& functions, int gauss_points, int depth,
                                  PointTable::Needs needs)
{
  const Index size = functions.size;
  Flattener tree{{Sampling::Kind::gauss, gauss_points}, std::max(needs.summed, needs.single), NodeValues(size)};
  const std::vector<double> zeros(size, 0);
  tree.nodes.start(size, zeros.data(), [&](Index node, double* row) {
    std::fill_n(row, size, 0.0);
    row[node] = 1;
  });
  tree.visit(geometry, functions, depth);

  std::vector<PointTable> tables;
  const std::size_t stride = padded(tree.sampling.points());
  for (int first = 0; first < size_of(tree.weights); first += most_piece_points)
    tables.emplace_back().set(
        &tree.weights[first], std::min(most_piece_points, size_of(tree.weights) - first), size, needs,
        [&](int point, int derivative, Index node) {
          return tree.values[tree.starts[first + point] + (node * tree.derivatives + derivative) * stride];
        });
  return tables;
}

} // namespace subdiv
