#include "algebra/aggregation.h"

namespace subdiv {
namespace {

/// A coupling is strong if it has this share of the strongest in its row.
constexpr double strong_share = 0.3;
/// Jacobi's step, for rows that are divided by their absolute sums.
constexpr double smoothing_step = 1.6;
/// Smaller weights would only widen the coarse rows.
constexpr double least_weight = 0.02;

struct Aggregates final : GridLevel
{
  bool may_aggregate() const override { return true; }
};

/// The strong neighbours of each unknown, the strongest first.
SparseRows strong_couplings(const RunMatrix& matrix, Context& context)
{
  Vector scales(matrix.size());
  for (Index row = 0; row < matrix.size(); ++row)
    scales[row] = matrix.diagonal(row) > 0 ? 1 / std::sqrt(matrix.diagonal(row)) : 0;
  return build_rows(matrix.size(), context, [&](Index begin, Index end, SparseRows& rows) {
    for (Index row = begin; row < end; ++row) {
      double strongest = 0;
      Index partner = no_index;
      matrix.for_row(row, [&](Index column, double value) {
        if (column != row && std::abs(value) * scales[column] > strongest) {
          strongest = std::abs(value) * scales[column];
          partner = column;
        }
      });
      if (partner != no_index)
        rows.add_new(partner, strongest);
      matrix.for_row(row, [&](Index column, double value) {
        if (column != row && column != partner && std::abs(value) * scales[column] > strong_share * strongest)
          rows.add_new(column, value);
      });
      rows.end_row();
    }
  });
}

/// Sets the aggregate of each unknown, and returns how many there are.
Index find_aggregates(const SparseRows& strong, std::vector<Index>& aggregate_of)
{
  aggregate_of.assign(strong.size(), no_index);
  const auto taken_neighbour = [&](Index row, const std::vector<Index>& aggregates) {
    for (Index entry = strong.offsets[row]; entry < strong.offsets[row + 1]; ++entry)
      if (aggregates[strong.columns[entry]] != no_index)
        return aggregates[strong.columns[entry]];
    return no_index;
  };
  Index count = 0;
  for (Index row = 0; row < strong.size(); ++row)
    if (aggregate_of[row] == no_index && taken_neighbour(row, aggregate_of) == no_index) {
      strong.for_row(row, [&](Index column, double) { aggregate_of[column] = count; });
      aggregate_of[row] = count++;
    }
  const std::vector<Index> cores = aggregate_of;
  for (Index row = 0; row < strong.size(); ++row)
    if (cores[row] == no_index)
      aggregate_of[row] = taken_neighbour(row, cores);
  return count;
}

/// One step of Jacobi's method on the aggregates' indicator functions. Each row still sums to 1.
SparseRows smoothed_indicators(const RunMatrix& matrix, const std::vector<Index>& aggregate_of, Context& context)
{
  return build_rows(matrix.size(), context, [&](Index begin, Index end, SparseRows& rows) {
    SparseRows sums;
    for (Index row = begin; row < end; ++row) {
      sums.clear();
      double size = 0, own = 1;
      matrix.for_row(row, [&](Index column, double value) {
        size += std::abs(value);
        if (aggregate_of[column] != aggregate_of[row])
          sums.add(aggregate_of[column], value);
      });
      sums.end_row();
      sums.for_row(0, [&](Index aggregate, double sum) {
        if (const double weight = -smoothing_step * sum / size; std::abs(weight) > least_weight) {
          rows.add_new(aggregate, weight);
          own -= weight;
        }
      });
      rows.add_new(aggregate_of[row], own);
      rows.end_row();
    }
  });
}

std::shared_ptr<const RunPattern> coarse_pattern(const RunMatrix& fine, const SparseRows& prolongation, Index size,
                                                 Context& context)
{
  const SparseRows restriction = transposed(prolongation, size, context);
  constexpr Index grain = 256;
  std::vector<RunPattern> parts(size / grain + 1);
  std::vector<std::pair<ColumnSet, ColumnSet>> sets(context.threads(), {ColumnSet(fine.size()), ColumnSet(size)});
  context.for_ranges(size, grain, [&](Index begin, Index end, int worker) {
    // Neighbours in `sets` share a cache line.
    std::pair<ColumnSet, ColumnSet> own = std::move(sets[worker]);
    ColumnSet &reached = own.first, &columns = own.second;
    RunPattern fine_row, part;
    for (Index row = begin; row < end; ++row) {
      restriction.for_row(row, [&](Index member, double) {
        for (Index run = fine.pattern->offsets[member]; run < fine.pattern->offsets[member + 1]; ++run)
          reached.add_run(fine.pattern->starts[run], fine.pattern->masks[run]);
      });
      fine_row.starts.clear();
      fine_row.masks.clear();
      reached.move_to(fine_row);
      for (std::size_t run = 0; run < fine_row.starts.size(); ++run)
        for (unsigned mask = fine_row.masks[run]; mask != 0; mask &= mask - 1)
          prolongation.for_row(fine_row.starts[run] + __builtin_ctz(mask),
                               [&](Index column, double) { columns.add(column); });
      columns.move_to(part);
    }
    parts[begin / grain] = std::move(part);
    sets[worker] = std::move(own);
  });
  auto pattern = std::make_shared<RunPattern>();
  pattern->repeats.resize(size);
  for (Index row = 0; row < size; ++row)
    pattern->add_row(parts[row / grain], row % grain);
  return pattern;
}

} // namespace

GridLevel::Coarser aggregated(const RunMatrix& matrix, Context& context)
{
  std::vector<Index> aggregate_of;
  const Index count = find_aggregates(strong_couplings(matrix, context), aggregate_of);
  SparseRows prolongation = smoothed_indicators(matrix, aggregate_of, context);
  auto pattern = coarse_pattern(matrix, prolongation, count, context);
  return {std::make_shared<Aggregates>(), std::move(prolongation), std::move(pattern)};
}

} // namespace subdiv
