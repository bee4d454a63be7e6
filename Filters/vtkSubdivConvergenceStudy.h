#pragma once

#include "vtkSubdivProblemFilter.h"

/// Solves a problem with a known solution on each level up to Levels, by each of some methods.
/// The output is a vtkMultiBlockDataSet with a table of errors and orders for each method.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivConvergenceStudy : public vtkSubdivProblemFilter
{
public:
  static vtkSubdivConvergenceStudy* New();
  vtkTypeMacro(vtkSubdivConvergenceStudy, vtkSubdivProblemFilter);

  /// Adds or removes Catmull-Clark, Lagrange 1, Lagrange 2, Lagrange 3 or Bezier 3.
  void SetMethodStatus(const char* name, int used);
  void ClearMethods() { this->SetProperty(this->Methods, {}); }

protected:
  vtkSubdivConvergenceStudy();

  int FillOutputPortInformation(int port, vtkInformation* information) override;
  void Execute(subdiv::bridge::Request& request) override;

private:
  std::vector<std::string> Methods = {"Catmull-Clark", "Lagrange 2", "Lagrange 3"};
};
