#include "vtkSubdivShellFilter.h"

#include "Bridge/rows.h"
#include "base/errors.h"

namespace {

subdiv::ShellProblem::Formulas ComponentsOf(const std::vector<std::string>& list, const std::string& label)
{
  if (list.empty())
    return {"0", "0", "0"};
  if (list.size() != 3)
    throw subdiv::InputError(subdiv::text(label, " has ",
                                          subdiv::counted(static_cast<int>(list.size()), "entry", "entries"),
                                          ". Give its three components, along x, y and z."));
  return {list[0], list[1], list[2]};
}

} // namespace

subdiv::ShellProblem vtkSubdivShellFilter::MakeProblem() const
{
  using subdiv::bridge::rows_of;
  subdiv::ShellProblem problem = this->Problem;
  for (const auto& [where, kind] : rows_of<2>(this->Supports, "Supports", "where and the kind"))
    problem.supports.push_back({where, kind});
  for (const auto& [where, kind] : rows_of<2>(this->SupportedFaces, "Supported Faces", "where and the kind"))
    problem.supported_faces.push_back({where, kind});
  for (const auto& [where, x, y, z] : rows_of<4>(this->EdgeForces, "Edge Forces", "where and three components"))
    problem.edge_forces.push_back({where, {x, y, z}});
  for (const auto& row : rows_of<6>(this->PointForces, "Point Forces", "x, y, z and three components"))
    problem.point_forces.push_back({{row[0], row[1], row[2]}, {row[3], row[4], row[5]}});
  problem.surface_force = ComponentsOf(this->SurfaceForce, "Surface Force");
  problem.gravity = ComponentsOf(this->Gravity, "Gravity");
  return problem;
}
