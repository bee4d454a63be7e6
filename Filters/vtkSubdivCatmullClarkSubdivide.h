#pragma once

#include "vtkSubdivMeshFilter.h"

/// A finer control mesh with the same limit, with its creases and arrays.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivCatmullClarkSubdivide : public vtkSubdivMeshFilter
{
public:
  static vtkSubdivCatmullClarkSubdivide* New();
  vtkTypeMacro(vtkSubdivCatmullClarkSubdivide, vtkSubdivMeshFilter);

  /// The number of steps; 1 by default.
  void SetLevels(int levels) { this->SetProperty(this->Levels, levels); }

protected:
  vtkSubdivCatmullClarkSubdivide() = default;
  void Execute(subdiv::bridge::Request& request) override;

private:
  int Levels = 1;
};
