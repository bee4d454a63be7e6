#pragma once

#include "vtkSubdivDiscretisationFilter.h"

/// The stiffness and mass matrices of the limit surface, as a vtkTable with a row for each entry.
/// Of the discretisation's properties, only Levels, QuadratureDepth and GaussPoints count.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivLaplaceBeltramiMatrices : public vtkSubdivDiscretisationFilter
{
public:
  static vtkSubdivLaplaceBeltramiMatrices* New();
  vtkTypeMacro(vtkSubdivLaplaceBeltramiMatrices, vtkSubdivDiscretisationFilter);

  /// Catmull-Clark, which is the default, Lagrange 1, Lagrange 2, Lagrange 3 or Bezier 3.
  void SetMethod(const char* name) { this->SetProperty(this->Method, Text(name)); }

protected:
  vtkSubdivLaplaceBeltramiMatrices() { this->SetLevels(0); }

  int FillOutputPortInformation(int port, vtkInformation* information) override;
  void Execute(subdiv::bridge::Request& request) override;

private:
  std::string Method = "Catmull-Clark";
};
