#pragma once

#include "vtkSubdivMeshFilter.h"

/// Points moved to the nearest point of a limit surface or curve, with the control mesh's arrays there.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivProjectToLimitSurface : public vtkSubdivMeshFilter
{
public:
  static vtkSubdivProjectToLimitSurface* New();
  vtkTypeMacro(vtkSubdivProjectToLimitSurface, vtkSubdivMeshFilter);

  /// Any data set. Polygonal data keeps its cells.
  void SetPointsConnection(vtkAlgorithmOutput* points) { this->SetInputConnection(1, points); }

protected:
  vtkSubdivProjectToLimitSurface() { this->SetNumberOfInputPorts(2); }
  void Execute(subdiv::bridge::Request& request) override;
};
