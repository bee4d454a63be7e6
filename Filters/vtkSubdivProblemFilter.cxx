#include "vtkSubdivProblemFilter.h"

#include "base/errors.h"

namespace {

void RequireWholeRows(const std::vector<std::string>& list, const std::string& label, size_t width,
                      const std::string& columns)
{
  if (list.size() % width != 0)
    throw subdiv::InputError(subdiv::text(label, " has ",
                                          subdiv::counted(static_cast<int>(list.size()), "entry", "entries"),
                                          ", but each row takes ", width, ": ", columns, ". Complete the last row."));
}

std::vector<subdiv::Condition> ConditionRows(const std::vector<std::string>& list, const std::string& label)
{
  RequireWholeRows(list, label, 2, "where and the value");
  std::vector<subdiv::Condition> rows;
  for (size_t first = 0; first < list.size(); first += 2)
    rows.push_back({list[first], list[first + 1]});
  return rows;
}

} // namespace

subdiv::Problem vtkSubdivProblemFilter::MakeProblem() const
{
  subdiv::Problem problem = this->Problem;
  problem.dirichlet_boundaries = ConditionRows(this->DirichletBoundaries, "Dirichlet Boundaries");
  problem.dirichlet_regions = ConditionRows(this->DirichletRegions, "Dirichlet Regions");
  problem.neumann_boundaries = ConditionRows(this->NeumannBoundaries, "Neumann Boundaries");
  const std::vector<std::string>& robin = this->RobinBoundaries;
  RequireWholeRows(robin, "Robin Boundaries", 3, "where, h and v");
  for (size_t first = 0; first < robin.size(); first += 3)
    problem.robin_boundaries.push_back({robin[first], robin[first + 1], robin[first + 2]});
  return problem;
}
