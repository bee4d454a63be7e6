#include "vtkSubdivProblemFilter.h"

#include "Bridge/rows.h"

namespace {

std::vector<subdiv::Condition> ConditionRows(const std::vector<std::string>& list, const std::string& label)
{
  std::vector<subdiv::Condition> rows;
  for (const auto& [where, value] : subdiv::bridge::rows_of<2>(list, label, "where and the value"))
    rows.push_back({where, value});
  return rows;
}

} // namespace

subdiv::Problem vtkSubdivProblemFilter::MakeProblem() const
{
  subdiv::Problem problem = this->Problem;
  problem.dirichlet_boundaries = ConditionRows(this->DirichletBoundaries, "Dirichlet Boundaries");
  problem.dirichlet_regions = ConditionRows(this->DirichletRegions, "Dirichlet Regions");
  problem.neumann_boundaries = ConditionRows(this->NeumannBoundaries, "Neumann Boundaries");
  for (const auto& row : subdiv::bridge::rows_of<3>(this->RobinBoundaries, "Robin Boundaries", "where, h and v"))
    problem.robin_boundaries.push_back({row[0], row[1], row[2]});
  return problem;
}
