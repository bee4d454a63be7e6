#pragma once

#include "vtkSubdivSolverFilter.h"

/// The length of the shortest path along the limit surface of a control mesh to some of its vertices, edges or faces.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivGeodesicDistance : public vtkSubdivSolverFilter
{
public:
  static vtkSubdivGeodesicDistance* New();
  vtkTypeMacro(vtkSubdivGeodesicDistance, vtkSubdivSolverFilter);

  /// A where that picks the source. By default it is empty, which picks the vertex with the largest z.
  void SetFrom(const char* where) { this->SetProperty(this->From, Text(where)); }

protected:
  vtkSubdivGeodesicDistance() = default;
  void Execute(subdiv::bridge::Request& request) override;

private:
  std::string From;
};
