#pragma once

#include "vtkSubdivProblemFilter.h"

#include <memory>

/// Solves -div(k grad u) + c u = f on the limit surface of a control mesh.
/// It keeps its solution, so a change of DisplayLevel or ResultName does not solve again.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivLaplaceBeltrami : public vtkSubdivProblemFilter
{
public:
  static vtkSubdivLaplaceBeltrami* New();
  vtkTypeMacro(vtkSubdivLaplaceBeltrami, vtkSubdivProblemFilter);

  /// The subdivisions of the input that the output shows. The default, -1, picks a smooth, light one.
  void SetDisplayLevel(int level) { this->SetDisplayProperty(this->DisplayLevel, level); }
  /// The name of the solution's point array; "u" by default.
  void SetResultName(const char* name) { this->SetDisplayProperty(this->ResultName, Text(name)); }

protected:
  vtkSubdivLaplaceBeltrami();
  ~vtkSubdivLaplaceBeltrami() override;

  void Execute(subdiv::bridge::Request& request) override;
  Distribution GetDistribution() const override;

private:
  struct Result;

  int DisplayLevel = -1;
  std::string ResultName = "u";
  std::unique_ptr<Result> Kept;
};
