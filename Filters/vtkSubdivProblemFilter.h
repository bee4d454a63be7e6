#pragma once

#include "vtkSubdivSolverFilter.h"

/// The base of filters that solve -div(k grad u) + c u = f. Its properties are those of subdiv::Problem.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivProblemFilter : public vtkSubdivSolverFilter
{
public:
  vtkAbstractTypeMacro(vtkSubdivProblemFilter, vtkSubdivSolverFilter);

  void SetSourceTerm(const char* text) { this->SetProperty(this->Problem.source, Text(text)); }
  void SetDiffusivity(const char* text) { this->SetProperty(this->Problem.diffusivity, Text(text)); }
  void SetReaction(const char* text) { this->SetProperty(this->Problem.reaction, Text(text)); }
  void SetExactSolution(const char* text) { this->SetProperty(this->Problem.exact_solution, Text(text)); }
  void SetManufacture(bool value) { this->SetProperty(this->Problem.manufacture, value); }
  void SetCurvatureMethod(int value)
  {
    this->SetProperty(this->Problem.curvature_method, subdiv::CurvatureMethod(value));
  }

  // Conditions are flat lists of rows: where and value, or for Robin where, h and v.
  // DirichletBoundaries starts with the row "1", "0".
  void AddToDirichletBoundaries(const char* entry) { this->Append(this->DirichletBoundaries, Text(entry)); }
  void ClearDirichletBoundaries() { this->SetProperty(this->DirichletBoundaries, {}); }
  void AddToDirichletRegions(const char* entry) { this->Append(this->DirichletRegions, Text(entry)); }
  void ClearDirichletRegions() { this->SetProperty(this->DirichletRegions, {}); }
  void AddToNeumannBoundaries(const char* entry) { this->Append(this->NeumannBoundaries, Text(entry)); }
  void ClearNeumannBoundaries() { this->SetProperty(this->NeumannBoundaries, {}); }
  void AddToRobinBoundaries(const char* entry) { this->Append(this->RobinBoundaries, Text(entry)); }
  void ClearRobinBoundaries() { this->SetProperty(this->RobinBoundaries, {}); }

protected:
  vtkSubdivProblemFilter() = default;
  /// The problem with its conditions. Throws InputError if a list ends in the middle of a row.
  subdiv::Problem MakeProblem() const;

private:
  subdiv::Problem Problem;
  std::vector<std::string> DirichletBoundaries = {"1", "0"};
  std::vector<std::string> DirichletRegions;
  std::vector<std::string> NeumannBoundaries;
  std::vector<std::string> RobinBoundaries;
};
