#pragma once

#include "vtkSubdivMeshFilter.h"

/// Points exactly on the limit surface of a control mesh, with normals, and the area and volume of the limit itself.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivLimitSurface : public vtkSubdivMeshFilter
{
public:
  static vtkSubdivLimitSurface* New();
  vtkTypeMacro(vtkSubdivLimitSurface, vtkSubdivMeshFilter);

  /// The subdivisions that the output shows; 3 by default.
  void SetLevel(int level) { this->SetProperty(this->Level, level); }
  /// Whether to add the mean, Gaussian and principal curvatures, and the principal directions. Off by default.
  void SetCurvature(bool curvature) { this->SetProperty(this->Curvature, curvature); }
  /// Unless it is 0, the default: adds the curvatures, averaged over about this distance.
  void SetCurvatureRadius(double radius) { this->SetProperty(this->CurvatureRadius, radius); }
  /// Whether each side of a sharp crease has its own points and normals. On by default.
  void SetSplitCreases(bool split) { this->SetProperty(this->SplitCreases, split); }

protected:
  vtkSubdivLimitSurface() = default;
  void Execute(subdiv::bridge::Request& request) override;
  Distribution GetDistribution() const override
  {
    return this->CurvatureRadius == 0 ? Distribution::IfPossible : Distribution::Never;
  }

private:
  int Level = 3;
  bool Curvature = false;
  double CurvatureRadius = 0;
  bool SplitCreases = true;
};
