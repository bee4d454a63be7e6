#pragma once

#include "vtkSubdivAlgorithm.h"

/// A light, quad-dominant control mesh whose limit has the shape of any surface mesh.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivBuildCage : public vtkSubdivAlgorithm
{
public:
  static vtkSubdivBuildCage* New();
  vtkTypeMacro(vtkSubdivBuildCage, vtkSubdivAlgorithm);

  /// The RMS distance to reach, as a fraction of the bounding-box diagonal; 1e-3 by default.
  void SetTolerance(double tolerance) { this->SetProperty(this->Tolerance, tolerance); }
  /// Unless it is 0, the default: about this many faces, in place of a tolerance.
  void SetNumberOfFaces(int count) { this->SetProperty(this->NumberOfFaces, count); }
  /// Sharper folds become creases, and sharper turns corners; 40 degrees by default.
  void SetFeatureAngle(double angle) { this->SetProperty(this->FeatureAngle, angle); }
  /// Whether faces are joined along coincident open edges. On by default.
  void SetMergePoints(bool merge) { this->SetProperty(this->MergePoints, merge); }

protected:
  vtkSubdivBuildCage() = default;
  void Execute(subdiv::bridge::Request& request) override;

private:
  double Tolerance = 1e-3;
  int NumberOfFaces = 0;
  double FeatureAngle = 40;
  bool MergePoints = true;
};
