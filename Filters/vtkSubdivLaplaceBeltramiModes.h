#pragma once

#include "vtkSubdivDiscretisationFilter.h"

#include <memory>

/// The lowest eigenvalues and modes of the Laplace-Beltrami operator on the limit surface of a control mesh.
/// It keeps them, so a change of ShownMode or DisplayLevel does not solve again.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivLaplaceBeltramiModes : public vtkSubdivDiscretisationFilter
{
public:
  static vtkSubdivLaplaceBeltramiModes* New();
  vtkTypeMacro(vtkSubdivLaplaceBeltramiModes, vtkSubdivDiscretisationFilter);

  void SetNumberOfModes(int count) { this->SetProperty(this->NumberOfModes, count); }
  /// A where that picks the boundary edges on which the modes are 0. Empty by default.
  void SetFixedBoundary(const char* where) { this->SetProperty(this->FixedBoundary, Text(where)); }
  /// The mode that the point array ShownMode repeats; 1 by default.
  void SetShownMode(int mode) { this->SetDisplayProperty(this->ShownMode, mode); }
  /// The subdivisions of the input that the output shows. The default, -1, picks a smooth, light one.
  void SetDisplayLevel(int level) { this->SetDisplayProperty(this->DisplayLevel, level); }

protected:
  vtkSubdivLaplaceBeltramiModes();
  ~vtkSubdivLaplaceBeltramiModes() override;

  void Execute(subdiv::bridge::Request& request) override;

private:
  struct Result;

  int NumberOfModes = 20;
  std::string FixedBoundary;
  int ShownMode = 1;
  int DisplayLevel = -1;
  std::unique_ptr<Result> Kept;
};
