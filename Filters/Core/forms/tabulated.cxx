#include "forms/tabulated.h"

#include "base/grouped.h"
#include "forms/local_system.h"

namespace subdiv {
namespace {

/// One thread's room to integrate in.
struct PointWork
{
  PointWork(const Formulas& formulas, const Bindings& bindings, int value_count)
      : batch(nullptr, formulas, bindings, rows, 1), values(rows * lanes, value_count)
  {
    std::fill_n(batch.geometric(0, weight_slot), rows * lanes, 1.0);
  }

  static constexpr int rows = most_piece_points / lanes;
  Batch batch;
  Matrix values;
  Buffer<double> functions;
};

void integrate_run(const TabulatedPoints& points, Index size, Span run, int worker, PointWork& work, LocalSystem& local)
{
  for (Index first = 0; first < run.size(); first += PointWork::rows * lanes) {
    const int count = std::min(PointWork::rows * lanes, run.size() - first);
    work.functions.assign(std::size_t{1} * count * padded(size), 0);
    for (int at = 0; at < count; ++at)
      points.evaluate(run[first + at], worker, &work.functions[std::size_t{1} * at * padded(size)],
                      &work.values(at, 0));
    work.batch.read_point_values(work.values, 0, count - 1, padded(count));
    work.batch.compute(padded(count));
    local.integrate({work.functions.data(), count, size}, work.batch.results(0, 1), first > 0);
  }
}

} // namespace

Assembled zero_system(int fields, Index dof_count, const Lists& cells, Context& context)
{
  const Lists cells_at = grouped(cells.size(), dof_count, [&](Index cell, const auto& visit) {
    std::for_each(cells[cell].begin(), cells[cell].end(), visit);
  });
  const auto pattern = std::make_shared<RunPattern>();
  pattern->repeats.resize(dof_count);
  ColumnSet columns(dof_count);
  for (Index row = 0; row < dof_count; ++row) {
    columns.add(row);
    for (const Index cell : cells_at[row])
      for (const Index column : cells[cell])
        columns.add(column);
    columns.move_to(*pattern);
  }
  Assembled zero{{fields, dof_count, std::vector<Operator>(fields * fields)},
                 std::vector<Vector>(fields, Vector::Zero(dof_count)),
                 {}};
  for (Operator& block : zero.matrix.blocks)
    block.interior = zero_matrix(pattern, context);
  return zero;
}

void add_at_points(const Form& form, const TabulatedPoints& points, Assembled& whole, Context& context)
{
  const Terms terms(form.integrals, true);
  const Formulas formulas(terms.factors, {});
  const Bindings bindings;
  std::vector<std::optional<PointWork>> works(context.threads());
  // The points of a polygon with many sides are costly, and come in short runs so that the work can be cancelled.
  const auto area_of = [&](Index cell) { return points.dofs(cell).size() * padded(points.dofs(cell).size()); };
  std::vector<std::pair<Index, Span>> runs;
  for (Index cell = 0; cell < points.cells.size(); ++cell) {
    const Span all = points.cells[cell];
    for (Index first = 0, longest = 0; first < all.size(); first += longest) {
      longest = std::max((1 << 24) / std::max(area_of(cell), 1), 128);
      runs.emplace_back(cell, Span(all.begin() + first, std::min(longest, all.size() - first)));
    }
  }
  // Threads integrate some runs, which are then added in order.
  std::vector<LocalSystem> locals;
  for (Index first = 0, count = 0; first < size_of(runs); first += count) {
    count = 0;
    for (Index area = 0; first + count < size_of(runs) && area < 65536; ++count)
      area += area_of(runs[first + count].first);
    while (size_of(locals) < count)
      locals.emplace_back(terms);
    context.for_ranges(count, count / 16 + 1, [&](Index begin, Index end, int worker) {
      if (!works[worker])
        works[worker].emplace(formulas, bindings, points.value_count);
      for (Index at = begin; at < end; ++at) {
        const auto& [cell, run] = runs[first + at];
        integrate_run(points, points.dofs(cell).size(), run, worker, *works[worker], locals[at]);
      }
    });
    for (Index at = 0; at < count; ++at)
      locals[at].add_to(points.dofs(runs[first + at].first), whole);
    // A large cell must not leave its room in every place.
    if (area_of(runs[first + count - 1].first) > 16384)
      locals.clear();
  }
}

} // namespace subdiv
