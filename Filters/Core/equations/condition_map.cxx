#include "equations/condition_map.h"

#include "equations/conditions.h"
#include "surface/edge_curves.h"

namespace subdiv {

Drawing draw_conditions(const ControlMesh& mesh, const Problem& problem, Context& context)
{
  const Picks picks = pick_conditions(mesh, problem, context);
  const EdgeCurves limit = edge_curves(mesh, context);

  Drawing drawing;
  drawing.category_names = {"None"};
  std::map<ConditionKind, int> first_category;
  for (const auto& [kind, rows] : {std::pair(ConditionKind::dirichlet, problem.dirichlet_boundaries.size()),
                                   std::pair(ConditionKind::region, problem.dirichlet_regions.size()),
                                   std::pair(ConditionKind::neumann, problem.neumann_boundaries.size()),
                                   std::pair(ConditionKind::robin, problem.robin_boundaries.size())}) {
    first_category[kind] = size_of(drawing.category_names);
    for (Index row = 0; row < static_cast<Index>(rows); ++row)
      drawing.category_names.push_back(row_label(kind, row));
  }
  const auto category = [&](Pick pick) {
    return pick.kind == ConditionKind::none ? 0 : first_category[pick.kind] + pick.row;
  };

  drawing.points = limit.surface.points;
  drawing.point_arrays = {limit.surface.point_arrays.front()};
  for (Index edge = 0; edge < limit.curves.size(); ++edge)
    if (picks.edges[edge].kind != ConditionKind::none)
      drawing.lines.add(limit.curves[edge], category(picks.edges[edge]));
  for (Index polygon = 0; polygon < limit.surface.faces.size(); ++polygon)
    drawing.polygons.add(limit.surface.faces[polygon], category(picks.faces[limit.surface.control_face[polygon]]));
  return drawing;
}

} // namespace subdiv
