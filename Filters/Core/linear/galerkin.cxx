#include "linear/galerkin.h"

namespace subdiv {
namespace {

/// A row that is being summed: its values, dense, and which of them are set.
struct RowSum
{
  explicit RowSum(Index size) : values(size + RunPattern::run, 0), columns(size) {}

  Buffer<double> values;
  ColumnSet columns;
};

RunMatrix coarse_interior(const RunMatrix& fine, const SparseRows& prolongation, const SparseRows& restriction,
                          Context& context)
{
  constexpr Index grain = 2048;
  const Index size = restriction.size();
  const RunPattern& pattern = *fine.pattern;
  std::vector<RunPattern> patterns(size / grain + 1);
  std::vector<Buffer<double>> values(patterns.size());
  std::vector<std::unique_ptr<std::pair<RowSum, RowSum>>> sums(context.threads());
  context.for_ranges(size, grain, [&](Index begin, Index end, int worker) {
    if (!sums[worker])
      sums[worker] = std::make_unique<std::pair<RowSum, RowSum>>(fine.size(), size);
    RowSum &half = sums[worker]->first, &whole = sums[worker]->second;
    RunPattern& part = patterns[begin / grain];
    Buffer<double>& part_values = values[begin / grain];
    part_values.reserve(std::size_t{8} * RunPattern::run * (end - begin));
    RunPattern reached;
    for (Index row = begin; row < end; ++row) {
      restriction.for_row(row, [&](Index fine_row, double weight) {
        for (std::ptrdiff_t run = pattern.offsets[fine_row]; run < pattern.offsets[fine_row + 1]; ++run) {
          using Run = Eigen::Matrix<double, RunPattern::run, 1>;
          Run::Map(&half.values[pattern.starts[run]]) += weight * Run::Map(&fine.values[run * RunPattern::run]);
          half.columns.add_run(pattern.starts[run], pattern.masks[run]);
        }
      });
      reached.offsets.resize(1);
      reached.starts.clear();
      reached.masks.clear();
      half.columns.move_to(reached);
      for (Index run = 0; run < size_of(reached.starts); ++run)
        for (unsigned mask = reached.masks[run]; mask != 0; mask &= mask - 1) {
          const Index middle = reached.starts[run] + __builtin_ctz(mask);
          const double value = std::exchange(half.values[middle], 0);
          prolongation.for_row(middle, [&](Index column, double weight) {
            whole.values[column] += weight * value;
            whole.columns.add(column);
          });
        }
      whole.columns.move_to(part);
      for (Index run = part.offsets[row - begin]; run < size_of(part.starts); ++run)
        for (int at = 0; at < RunPattern::run; ++at)
          part_values.push_back(part.masks[run] >> at & 1 ? std::exchange(whole.values[part.starts[run] + at], 0) : 0);
    }
  });

  RunMatrix coarse{joined(patterns, context), {}};
  coarse.values.reserve(coarse.pattern->starts.size() * RunPattern::run);
  for (Buffer<double>& part : values) {
    coarse.values.insert(coarse.values.end(), part.begin(), part.end());
    part = {};
  }
  return coarse;
}

} // namespace

Operator coarse_operator(const Operator& fine, const SparseRows& prolongation, const SparseRows& restriction,
                         Context& context)
{
  std::vector<Entries::Entry> boundary;
  for (const Entries::Entry& entry : fine.boundary)
    prolongation.for_row(entry.row, [&](Index row, double left) {
      prolongation.for_row(entry.column, [&](Index column, double right) {
        boundary.push_back({row, column, left * entry.value * right});
      });
    });
  return {coarse_interior(fine.interior, prolongation, restriction, context), Entries(std::move(boundary))};
}

} // namespace subdiv
