#pragma once

#include "vtkSubdivMeshFilter.h"

/// The limit surface as bicubic Bezier cells.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivBezierPatches : public vtkSubdivMeshFilter
{
public:
  static vtkSubdivBezierPatches* New();
  vtkTypeMacro(vtkSubdivBezierPatches, vtkSubdivMeshFilter);

  /// How often faces are halved toward an extraordinary vertex; 3 by default.
  void SetDepth(int depth) { this->SetProperty(this->Depth, depth); }

protected:
  vtkSubdivBezierPatches() = default;
  void Execute(subdiv::bridge::Request& request) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;

private:
  int Depth = 3;
};
