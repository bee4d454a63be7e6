#include "fitting/normal_equations.h"

#include "algebra/cholesky.h"
#include "base/memory.h"

#include <algorithm>
#include <numeric>

namespace subdiv {
namespace {

/// For each of `count` keys, the items below `items` that have it. for_keys(item, visit) calls visit(key).
template <class ForKeys>
Lists grouped(Index items, Index count, const ForKeys& for_keys)
{
  Lists groups;
  groups.offsets.assign(count + 1, 0);
  for (Index item = 0; item < items; ++item)
    for_keys(item, [&](Index key) { ++groups.offsets[key + 1]; });
  std::partial_sum(groups.offsets.begin(), groups.offsets.end(), groups.offsets.begin());
  groups.items.resize(groups.offsets.back());
  std::vector<Index> next = groups.offsets;
  for (Index item = 0; item < items; ++item)
    for_keys(item, [&](Index key) { groups.items[next[key]++] = item; });
  return groups;
}

} // namespace

double Pulls::energy() const
{
  double sum = 0;
  for (Index pull = 0; pull < size_of(feet); ++pull)
    sum += weights[pull] * feet[pull].distance * feet[pull].distance;
  return sum;
}

/// The sums over the pulls on one element.
struct NormalEquations::Local
{
  /// The lower triangle, row by row.
  std::vector<Block> blocks;
  Points load;

  void add(const std::vector<double>& functions, const Eigen::Matrix3d& metric, const Eigen::RowVector3d& gap)
  {
    Block packed;
    packed << metric.diagonal(), metric(0, 1), metric(0, 2), metric(1, 2);
    const Eigen::RowVector3d force = gap * metric;
    Block* sum = blocks.data();
    for (Index row = 0; row < size_of(functions); ++row) {
      const Block scaled = functions[row] * packed;
      for (Index column = 0; column <= row; ++column)
        *sum++ += functions[column] * scaled;
      load.row(row) += functions[row] * force;
    }
  }
};

NormalEquations::NormalEquations(const LimitBasis& basis, const Differences& differences) : basis_(basis)
{
  require_memory(20000.0 * basis.vertex_count(), "Fitting " + counted(basis.vertex_count(), "control point"),
                 "Lower Levels, or use a coarser control mesh.");
  const auto for_vertices = [&](Index clique, const auto& visit) {
    if (clique >= basis.element_count())
      return differences.rows.for_row(clique - basis.element_count(), [&](Index vertex, double) { visit(vertex); });
    for (const Index vertex : basis.nodes(clique))
      visit(vertex);
  };
  const Lists cliques = grouped(basis.element_count() + differences.rows.size(), basis.vertex_count(), for_vertices);
  std::vector<Index> seen_by(basis.vertex_count(), no_index), coupled;
  for (Index row = 0; row < basis.vertex_count(); ++row) {
    coupled.clear();
    for (const Index clique : cliques[row])
      for_vertices(clique, [&](Index column) {
        if (column <= row && std::exchange(seen_by[column], row) != row)
          coupled.push_back(column);
      });
    std::sort(coupled.begin(), coupled.end());
    columns_.add(coupled);
  }
}

void NormalEquations::clear()
{
  blocks_.assign(columns_.items.size(), Block::Zero());
  load_.setZero(basis_.vertex_count(), 3);
}

NormalEquations::Block& NormalEquations::block(Index row, Index column)
{
  const Span coupled = columns_[std::max(row, column)];
  return blocks_[std::lower_bound(coupled.begin(), coupled.end(), std::min(row, column)) - columns_.items.data()];
}

void NormalEquations::scatter(const Local& local, Span nodes)
{
  const Block* sum = local.blocks.data();
  for (Index row = 0; row < nodes.size(); ++row) {
    for (Index column = 0; column <= row; ++column)
      block(nodes[row], nodes[column]) += (column != row && nodes[row] == nodes[column] ? 2 : 1) * *sum++;
    load_.row(nodes[row]) += local.load.row(row);
  }
}

void NormalEquations::add(const Pulls& pulls, double friction, Context& context)
{
  const Lists on_element = grouped(size_of(pulls.feet), basis_.element_count(),
                                   [&](Index pull, const auto& visit) { visit(pulls.feet[pull].place.element); });
  const auto pairs_of = [&](Index element) {
    return basis_.nodes(element).size() * (basis_.nodes(element).size() + 1) / 2;
  };
  // The pulls on a polygon of many sides are costly, and come in short runs so that the fit can be cancelled.
  std::vector<std::pair<Index, Span>> runs;
  for (Index element = 0; element < basis_.element_count(); ++element) {
    const Span all = on_element[element];
    const Index longest = std::max((1 << 23) / pairs_of(element), 128);
    for (Index first = 0; first < all.size(); first += longest)
      runs.emplace_back(element, Span(all.begin() + first, std::min(longest, all.size() - first)));
  }
  // Threads sum a batch of runs, which are then added in order, so that the result does not depend on them.
  std::vector<std::pair<Index, Span>> batch;
  std::vector<Local> locals;
  for (auto run = runs.begin(); run != runs.end();) {
    batch.clear();
    for (Index pairs = 0; run != runs.end() && pairs < 65536; ++run) {
      batch.push_back(*run);
      pairs += pairs_of(run->first);
    }
    locals.resize(batch.size());
    context.for_ranges(size_of(batch), 4, [&](Index begin, Index end, int) {
      LimitBasis::Weights functions;
      for (Index at = begin; at < end; ++at) {
        const auto& [element, run_pulls] = batch[at];
        locals[at].blocks.assign(pairs_of(element), Block::Zero());
        locals[at].load.setZero(basis_.nodes(element).size(), 3);
        for (const Index pull : run_pulls) {
          const Foot& foot = pulls.feet[pull];
          basis_.evaluate(foot.place, functions);
          const Eigen::Matrix3d metric =
              Eigen::Matrix3d::Identity() - (1 - friction) * foot.slides.transpose() * foot.slides;
          locals[at].add(functions.values, pulls.weights[pull] * metric, pulls.goals.row(pull) - foot.position);
        }
      }
    });
    for (Index at = 0; at < size_of(batch); ++at)
      scatter(locals[at], basis_.nodes(batch[at].first));
  }
}

void NormalEquations::add(const Differences& differences, double factor, const Points& start, Context& context)
{
  add_values(differences, factor, multiply(differences.rows, start, context));
}

void NormalEquations::add_values(const Differences& differences, double factor, const Points& values)
{
  for (Index term = 0; term < differences.rows.size(); ++term)
    differences.rows.for_row(term, [&](Index row, double row_weight) {
      const double weight = factor * differences.weights[term] * row_weight;
      load_.row(row) -= weight * values.row(term);
      differences.rows.for_row(term, [&](Index column, double column_weight) {
        if (column <= row)
          block(row, column).head<3>().array() += weight * column_weight;
      });
    });
}

Points NormalEquations::solve(double anchor, Context& context) const
{
  constexpr std::array<std::array<int, 3>, 3> packed{{{0, 3, 4}, {3, 1, 5}, {4, 5, 2}}};
  SparseRows lower;
  lower.columns.reserve(9 * blocks_.size());
  lower.weights.reserve(9 * blocks_.size());
  for (Index row = 0; row < columns_.size(); ++row)
    for (int axis = 0; axis < 3; ++axis) {
      for (Index entry = columns_.offsets[row]; entry < columns_.offsets[row + 1]; ++entry)
        for (int other = 0; other <= (columns_.items[entry] == row ? axis : 2); ++other)
          lower.add_new(3 * columns_.items[entry] + other, blocks_[entry][packed[axis][other]]);
      // The second term outweighs the rounding of a block that has no stiffness in some direction.
      lower.weights.back() += anchor / columns_.size() + 1e-13 * blocks_[columns_.offsets[row + 1] - 1].head<3>().sum();
      lower.end_row();
    }
  Vector step = Vector::Map(load_.data(), load_.size());
  try {
    Cholesky(lower, context).solve(step);
  } catch (const LimitError&) {
    throw LimitError("Fitting " + counted(columns_.size(), "control point") +
                     " does not fit in memory. Lower Levels, or use a coarser control mesh.");
  }
  return Points::Map(step.data(), columns_.size(), 3);
}

} // namespace subdiv
