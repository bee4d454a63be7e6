#include "equations/conditions.h"

#include <set>

namespace subdiv {
namespace {

bool is_default_row(const Condition& row)
{
  return is_everywhere(row.where) && without_spaces(row.value) == "0";
}

using RowSet = std::set<std::pair<ConditionKind, Index>>;

/// Warns of each of `rows` that holds nowhere in the end.
void warn_of_overridden(RowSet rows, const Picks& picks, Context& context)
{
  for (const auto* held : {&picks.edges, &picks.faces})
    for (const Pick& pick : *held)
      rows.erase({pick.kind, pick.row});
  for (const auto& [kind, row] : rows)
    context.warn(text(row_label(kind, row), " has no effect, as other rows override it on every ",
                      kind == ConditionKind::region ? "face" : "edge",
                      " that it picks. Within a table the later row holds: move it down, or narrow the others."));
}

} // namespace

std::string row_label(ConditionKind kind, Index row)
{
  const char* name = kind == ConditionKind::dirichlet ? "Dirichlet boundary "
                     : kind == ConditionKind::neumann ? "Neumann boundary "
                     : kind == ConditionKind::robin   ? "Robin boundary "
                                                      : "Dirichlet region ";
  return text(name, row + 1);
}

Picks pick_conditions(const ControlMesh& mesh, const Problem& problem, Context& context)
{
  return pick_conditions(mesh, topology_of(mesh), problem, context);
}

Picks pick_conditions(const ControlMesh& mesh, const Topology& topology, const Problem& problem, Context& context)
{
  Picks picks{std::vector<Pick>(topology.corner_count()), std::vector<Pick>(topology.face_count())};
  Picker picker(mesh, topology, context);
  Index kept = 0;
  // The rows that are meant to hold somewhere, which a fallback for the rest of the boundary is not.
  RowSet meant;
  const auto pick_edges = [&](ConditionKind kind, const auto& rows) {
    for (Index row = 0; row < size_of(rows); ++row) {
      if (kind == ConditionKind::dirichlet && picker.is_closed() && is_default_row(problem.dirichlet_boundaries[row]))
        continue;
      const bool is_fallback = kind == ConditionKind::dirichlet && is_everywhere(rows[row].where);
      for (const Index edge : picker.edges(rows[row].where, row_label(kind, row),
                                           "remove the row, or fix values on faces with a Dirichlet region")) {
        Pick& pick = picks.edges[edge];
        if (kind != pick.kind && pick.kind == ConditionKind::dirichlet &&
            !is_everywhere(problem.dirichlet_boundaries[pick.row].where)) {
          ++kept;
          continue;
        }
        pick = {kind, row};
        if (!is_fallback)
          meant.emplace(kind, row);
      }
    }
  };
  pick_edges(ConditionKind::dirichlet, problem.dirichlet_boundaries);
  pick_edges(ConditionKind::neumann, problem.neumann_boundaries);
  pick_edges(ConditionKind::robin, problem.robin_boundaries);
  if (kept > 0)
    context.note(
        text("Kept the Dirichlet condition on ", counted(kept, "edge"), " that a Neumann or Robin row picks too."));
  for (Index row = 0; row < size_of(problem.dirichlet_regions); ++row) {
    meant.emplace(ConditionKind::region, row);
    for (const Index face : picker.faces(problem.dirichlet_regions[row].where, row_label(ConditionKind::region, row)))
      picks.faces[face] = {ConditionKind::region, row};
  }
  warn_of_overridden(std::move(meant), picks, context);
  return picks;
}

void require_fixed_wheres(const ControlMesh& mesh, const Problem& problem)
{
  const Scope scope = scope_of(mesh);
  const auto require = [&](ConditionKind kind, const auto& rows) {
    for (Index row = 0; row < size_of(rows); ++row)
      if (parse(rows[row].where, row_label(kind, row), scope).uses(variable::t))
        throw InputError(text(row_label(kind, row), ", \"", rows[row].where,
                              "\", uses t, but a where picks once for all times. Put t in the row's value instead."));
  };
  require(ConditionKind::dirichlet, problem.dirichlet_boundaries);
  require(ConditionKind::region, problem.dirichlet_regions);
  require(ConditionKind::neumann, problem.neumann_boundaries);
  require(ConditionKind::robin, problem.robin_boundaries);
}

} // namespace subdiv
