#include "algebra/galerkin.h"

#include "algebra/run_kernels.h"

#include <unordered_map>

namespace subdiv {
namespace {

/// The transpose of left times right.
Entries transposed_product(const Entries& left, const SparseRows& right)
{
  std::vector<Entries::Entry> entries;
  std::unordered_map<Index, double> sums;
  for (auto entry = left.begin(); entry != left.end(); sums.clear()) {
    const Index row = entry->row;
    for (; entry != left.end() && entry->row == row; ++entry)
      right.for_row(entry->column, [&](Index column, double weight) { sums[column] += entry->value * weight; });
    for (const auto& [column, sum] : sums)
      entries.push_back({column, row, sum});
  }
  return Entries(std::move(entries));
}

} // namespace

RunMatrix coarse_interior(const RunMatrix& fine, const RunMatrix& restriction,
                          std::shared_ptr<const RunPattern> pattern, Context& context)
{
  Buffer<double> values(pattern->starts.size() * RunPattern::run);
  RunMatrix coarse{std::move(pattern), std::move(values)};
  std::vector<Buffer<double>> zeros(context.threads());
  context.for_ranges(coarse.size(), 256, [&](Index begin, Index end, int worker) {
    zeros[worker].resize(fine.size() + 2 * RunPattern::run, 0);
    galerkin_rows(restriction, fine, begin, end, zeros[worker].data(), coarse);
  });
  return coarse;
}

Entries coarse_boundary(const Entries& fine, const SparseRows& prolongation)
{
  return fine.empty() ? fine : transposed_product(transposed_product(fine, prolongation), prolongation);
}

} // namespace subdiv
