#pragma once

#include "vtkSubdivMeshFilter.h"

/// The control mesh or polygon whose limit is nearest to a target, in least squares.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivFitControlMesh : public vtkSubdivMeshFilter
{
public:
  static vtkSubdivFitControlMesh* New();
  vtkTypeMacro(vtkSubdivFitControlMesh, vtkSubdivMeshFilter);

  /// A point cloud, curves or a surface.
  void SetTargetConnection(vtkAlgorithmOutput* target) { this->SetInputConnection(1, target); }
  /// Subdivisions of the input before the fit; 0 by default.
  void SetLevels(int levels) { this->SetProperty(this->Levels, levels); }
  /// The most steps to take; 100 by default. With 0, the distance is only measured.
  void SetIterations(int iterations) { this->SetProperty(this->Iterations, iterations); }
  /// The weight of the control mesh's bending; 0 by default.
  void SetSmoothing(double smoothing) { this->SetProperty(this->Smoothing, smoothing); }

protected:
  vtkSubdivFitControlMesh() { this->SetNumberOfInputPorts(2); }
  void Execute(subdiv::bridge::Request& request) override;

private:
  int Levels = 0;
  int Iterations = 100;
  double Smoothing = 0;
};
