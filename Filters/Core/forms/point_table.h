#pragma once

#include "forms/cut_rule.h"
#include "forms/element_kernels.h"
#include "surface/node_values.h"

namespace subdiv {

/// The functions of a patch at up to `most_piece_points` quadrature points, wherever in it those lie.
/// Derivatives are by the parameters of the piece that a point is in.
class PointTable
{
public:
  /// How many derivatives are wanted: of sums of the functions, and of the functions themselves.
  struct Needs
  {
    int summed, single;
  };

  /// Of the plain tile.
  void set(const RulePoint* points, int count, Needs needs);
  /// entry(point, derivative, node) gives the values.
  template <class Entry>
  void set(const double* weights, int count, Index nodes, Needs needs, const Entry& entry);

  int points() const { return points_; }
  /// Padded with zeros.
  const double* weights() const { return weights_.data(); }
  JetRows jets(const LineTable* line) const { return {by_point_.data(), points_, nodes_, line}; }
  /// Fills the arrays of a Batch with the sums that `nodes` gives. The padding repeats the last point.
  void evaluate(const NodeValues& nodes, int derivatives, double* arrays) const;

private:
  int points_ = 0, derivatives_ = 0;
  Index nodes_ = 0;
  Buffer<double> weights_, by_point_, by_node_;
};

/// The rule on a tree of pieces. With each two rings around a vertex the area that a piece covers falls about tenfold,
/// so it has one Gauss point less, down to `fewest_points`. The piece at the vertex has them all.
struct TreeRule
{
  int depth, gauss_points, fewest_points;

  /// For a piece that has `depth_left`.
  int points_of(const Patch& piece, int depth_left) const
  {
    return piece.regular ? std::max(gauss_points - (depth - depth_left - 1) / 2, fewest_points) : gauss_points;
  }
};

/// All pieces of `geometry`, as tables of `functions`: one product then does the work of the whole tree.
/// If `merging` has rows, the tables are of the nodes that those give.
std::vector<PointTable> flattened(const Patch& geometry, const Patch& functions, TreeRule rule,
                                  const SparseRows& merging, PointTable::Needs needs);

/// The means of the groups of nodes whose functions are equal all over a patch. At a vertex of high valence, all the
/// edges beyond the nearest few are one group, and all such diagonals another.
SparseRows merged_nodes(const Patch& patch, TreeRule rule);

template <class Entry>
void PointTable::set(const double* weights, int count, Index nodes, Needs needs, const Entry& entry)
{
  points_ = count;
  derivatives_ = needs.summed;
  nodes_ = nodes;
  weights_.assign(weights, weights + count);
  weights_.resize(padded(count), 0);
  by_node_.resize(std::size_t{1} * nodes * needs.summed * padded(count));
  by_point_.resize(std::size_t{1} * needs.single * count * padded(nodes));
  double* next = by_node_.data();
  for (Index node = 0; node < nodes; ++node)
    for (int derivative = 0; derivative < needs.summed; ++derivative)
      for (int point = 0; point < padded(count); ++point)
        *next++ = entry(std::min(point, count - 1), derivative, node);
  next = by_point_.data();
  for (int derivative = 0; derivative < needs.single; ++derivative)
    for (int point = 0; point < count; ++point)
      for (Index node = 0; node < padded(nodes); ++node)
        *next++ = node < nodes ? entry(point, derivative, node) : 0;
}

} // namespace subdiv
