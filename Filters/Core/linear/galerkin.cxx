#include "linear/galerkin.h"

#include "linear/run_kernels.h"

namespace subdiv {

RunMatrix coarse_interior(const RunMatrix& fine, const RunMatrix& restriction,
                          std::shared_ptr<const RunPattern> pattern, Context& context)
{
  Buffer<double> values(pattern->starts.size() * RunPattern::run);
  RunMatrix coarse{std::move(pattern), std::move(values)};
  std::vector<Buffer<double>> zeros(context.threads());
  context.for_ranges(coarse.size(), 1024, [&](Index begin, Index end, int worker) {
    zeros[worker].resize(fine.size() + 2 * RunPattern::run, 0);
    galerkin_rows(restriction, fine, begin, end, zeros[worker].data(), coarse);
  });
  return coarse;
}

Entries coarse_boundary(const Entries& fine, const SparseRows& prolongation)
{
  std::vector<Entries::Entry> entries;
  for (const Entries::Entry& entry : fine)
    prolongation.for_row(entry.row, [&](Index row, double left) {
      prolongation.for_row(entry.column, [&](Index column, double right) {
        entries.push_back({row, column, left * entry.value * right});
      });
    });
  return Entries(std::move(entries));
}

} // namespace subdiv
