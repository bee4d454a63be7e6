#include "vtkSubdivConditionMap.h"

#include "Bridge/arrays.h"
#include "Bridge/cage.h"
#include "Bridge/drawing.h"
#include "Bridge/request.h"
#include "equations/conditions.h"
#include "surface/edge_curves.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <map>

vtkStandardNewMacro(vtkSubdivConditionMap);

void vtkSubdivConditionMap::Execute(subdiv::bridge::Request& request)
{
  using subdiv::ConditionKind;
  const subdiv::ControlMesh mesh = this->ReadSurface(request).mesh;
  const subdiv::Problem problem = this->MakeProblem();
  const subdiv::Picks picks = subdiv::pick_conditions(mesh, problem, request.context);
  const subdiv::EdgeCurves limit = subdiv::edge_curves(mesh, request.context);

  subdiv::bridge::Drawing drawing;
  drawing.category_names = {"None"};
  std::map<ConditionKind, int> first_category;
  for (const auto& [kind, rows] : {std::pair(ConditionKind::dirichlet, problem.dirichlet_boundaries.size()),
                                   std::pair(ConditionKind::region, problem.dirichlet_regions.size()),
                                   std::pair(ConditionKind::neumann, problem.neumann_boundaries.size()),
                                   std::pair(ConditionKind::robin, problem.robin_boundaries.size())}) {
    first_category[kind] = subdiv::size_of(drawing.category_names);
    for (subdiv::Index row = 0; row < static_cast<subdiv::Index>(rows); ++row)
      drawing.category_names.push_back(row_label(kind, row));
  }
  const auto category = [&](subdiv::Pick pick) {
    return pick.kind == ConditionKind::none ? 0 : first_category[pick.kind] + pick.row;
  };

  drawing.points = limit.surface.points;
  for (subdiv::Index edge = 0; edge < limit.curves.size(); ++edge)
    if (picks.edges[edge].kind != ConditionKind::none)
      drawing.lines.add(limit.curves[edge], category(picks.edges[edge]));
  for (subdiv::Index polygon = 0; polygon < limit.surface.faces.size(); ++polygon)
    drawing.polygons.add(limit.surface.faces[polygon], category(picks.faces[limit.surface.control_face[polygon]]));
  write_drawing(drawing, "Condition", request.poly_data());
  request.poly_data()->GetPointData()->SetNormals(subdiv::bridge::to_vtk(limit.surface.point_arrays.front()));
}
