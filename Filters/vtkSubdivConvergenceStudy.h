#pragma once

#include "vtkSubdivProblemFilter.h"

#include <vtkNew.h>
#include <vtkStringArray.h>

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
  /// All that there are.
  vtkStringArray* GetMethodNames() { return this->MethodNames; }
  /// The methods that were not given, and those that were, each followed by 1 if it is used and otherwise by 0.
  vtkStringArray* GetMethodStatuses();

protected:
  vtkSubdivConvergenceStudy();

  int FillOutputPortInformation(int port, vtkInformation* information) override;
  void Execute(subdiv::bridge::Request& request) override;

private:
  std::vector<std::pair<std::string, bool>> Methods = {
      {"Catmull-Clark", true}, {"Lagrange 1", false}, {"Lagrange 2", true}, {"Lagrange 3", true}, {"Bezier 3", false}};
  vtkNew<vtkStringArray> MethodNames, MethodStatuses;
};
