#pragma once

#include "vtkSubdivSolverFilter.h"

/// The lowest eigenvalues and modes of the Laplace-Beltrami operator on the limit surface of a control mesh.
/// It keeps them, so a change of ShownMode or DisplayLevel does not solve again.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivLaplaceBeltramiModes : public vtkSubdivSolverFilter
{
public:
  static vtkSubdivLaplaceBeltramiModes* New();
  vtkTypeMacro(vtkSubdivLaplaceBeltramiModes, vtkSubdivSolverFilter);

  void SetNumberOfModes(int count) { this->SetProperty(this->NumberOfModes, count); }
  /// A where that picks the boundary edges on which the modes are 0. Empty by default.
  void SetFixedBoundary(const char* where) { this->SetProperty(this->FixedBoundary, Text(where)); }
  /// The mode that the point array ShownMode repeats; 1 by default.
  void SetShownMode(int mode) { this->SetDisplayProperty(this->ShownMode, mode); }

protected:
  vtkSubdivLaplaceBeltramiModes();

  void Execute(subdiv::bridge::Request& request) override;

private:
  int NumberOfModes = 20;
  std::string FixedBoundary;
  int ShownMode = 1;
};
