#include "equations/condition_rows.h"

#include <algorithm>

namespace subdiv {

ConditionRows::ConditionRows(const ControlMesh& mesh, const Topology& topology, const Problem& problem,
                             const Coefficients& coefficients, Context& context)
    : first_region(size_of(problem.dirichlet_boundaries)), first_neumann(size_of(problem.robin_boundaries))
{
  const auto value_of = [&](const std::string& formula, ConditionKind kind, Index row) {
    return coefficients.manufactured ? *coefficients.exact
                                     : parse_coefficient(mesh, formula, "The value of " + row_label(kind, row));
  };
  const auto add_fixed = [&](ConditionKind kind, const std::vector<Condition>& rows) {
    for (Index row = 0; row < size_of(rows); ++row)
      dirichlet.push_back({value_of(rows[row].value, kind, row), {}, 0, row_label(kind, row)});
  };
  add_fixed(ConditionKind::dirichlet, problem.dirichlet_boundaries);
  add_fixed(ConditionKind::region, problem.dirichlet_regions);
  for (Index row = 0; row < first_neumann; ++row) {
    const RobinCondition& robin = problem.robin_boundaries[row];
    const std::string label = "The transfer coefficient of " + row_label(ConditionKind::robin, row);
    natural.push_back({{},
                       parse_coefficient(mesh, robin.transfer, label, Requirement::Sign::not_negative),
                       value_of(robin.ambient, ConditionKind::robin, row)});
  }
  // A manufactured flux is added along all edges at once.
  for (Index row = 0; row < size_of(problem.neumann_boundaries); ++row)
    natural.emplace_back().inflow = coefficients.manufactured
                                        ? Requirement{}
                                        : value_of(problem.neumann_boundaries[row].value, ConditionKind::neumann, row);
  picks = pick_conditions(mesh, topology, problem, context);
  assign_edges(topology);
}

void ConditionRows::assign_edges(const Topology& topology)
{
  if (first_region < size_of(dirichlet)) {
    std::vector<Index> row_of_face;
    for (const Pick& pick : picks.faces) {
      domain.push_back(pick.kind == ConditionKind::region ? 0 : 1);
      row_of_face.push_back(domain.back() ? no_index : first_region + pick.row);
    }
    if (std::count(domain.begin(), domain.end(), 1) == 0)
      throw InputError("The Dirichlet regions cover the whole surface, which leaves nothing to solve. Narrow them.");
    add_region_borders(topology, row_of_face, dirichlet);
  }
  for (Index edge = 0; edge < topology.corner_count(); ++edge) {
    const Pick pick = picks.edges[edge];
    if (pick.kind == ConditionKind::none || !(domain.empty() || domain[topology.face_of(edge)]))
      continue;
    if (pick.kind == ConditionKind::dirichlet)
      dirichlet[pick.row].edges.emplace_back(edge, no_index);
    else
      natural[pick.row + (pick.kind == ConditionKind::neumann ? first_neumann : 0)].edges.push_back(edge);
  }
}

} // namespace subdiv
