#pragma once

#include "vtkSubdivMeshFilter.h"

/// The control mesh or polygon whose limit passes through the input's points.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivInterpolateControlMesh : public vtkSubdivMeshFilter
{
public:
  static vtkSubdivInterpolateControlMesh* New();
  vtkTypeMacro(vtkSubdivInterpolateControlMesh, vtkSubdivMeshFilter);

protected:
  vtkSubdivInterpolateControlMesh() = default;
  void Execute(subdiv::bridge::Request& request) override;
};
