#pragma once

#include "vtkSubdivProblemFilter.h"

/// Solves -div(k grad u) + c u = f on the limit surface of a control mesh.
/// It keeps its solution, so a change of DisplayLevel or ResultName does not solve again.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivLaplaceBeltrami : public vtkSubdivProblemFilter
{
public:
  static vtkSubdivLaplaceBeltrami* New();
  vtkTypeMacro(vtkSubdivLaplaceBeltrami, vtkSubdivProblemFilter);

  /// The name of the solution's point array; "u" by default.
  void SetResultName(const char* name) { this->SetDisplayProperty(this->ResultName, Text(name)); }

protected:
  vtkSubdivLaplaceBeltrami() = default;

  void Execute(subdiv::bridge::Request& request) override;
  Distribution GetDistribution() const override;

private:
  std::string ResultName = "u";
};
