#include "vtkSubdivProblemFilter.h"

#include "Bridge/rows.h"

subdiv::Problem vtkSubdivProblemFilter::MakeProblem() const
{
  using subdiv::bridge::rows_as;
  const auto conditions = [](const std::vector<std::string>& list, const char* label) {
    return rows_as<subdiv::Condition, 2>(list, label, "where and the value");
  };
  subdiv::Problem problem = this->Problem;
  problem.dirichlet_boundaries = conditions(this->DirichletBoundaries, "Dirichlet Boundaries");
  problem.dirichlet_regions = conditions(this->DirichletRegions, "Dirichlet Regions");
  problem.neumann_boundaries = conditions(this->NeumannBoundaries, "Neumann Boundaries");
  problem.robin_boundaries =
      rows_as<subdiv::RobinCondition, 3>(this->RobinBoundaries, "Robin Boundaries", "where, h and v");
  return problem;
}
