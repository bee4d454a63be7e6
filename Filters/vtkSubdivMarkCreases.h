#pragma once

#include "vtkSubdivMeshFilter.h"

/// The control mesh, with the creases and corners that angles and a where pick.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivMarkCreases : public vtkSubdivMeshFilter
{
public:
  static vtkSubdivMarkCreases* New();
  vtkTypeMacro(vtkSubdivMarkCreases, vtkSubdivMeshFilter);

  /// The least angle between the faces of a picked edge, in degrees; 45 by default.
  void SetAngle(double degrees) { this->SetProperty(this->Angle, degrees); }
  /// The least turn of a boundary or a crease that gets a corner, in degrees. The default, 180, marks none.
  void SetCornerAngle(double degrees) { this->SetProperty(this->CornerAngle, degrees); }
  /// An expression that is non-zero at both ends of a picked edge; "1" by default.
  void SetWhere(const char* where) { this->SetProperty(this->Where, Text(where)); }
  /// From 0, which removes a crease, to the default 10, which never wears off.
  void SetSharpness(double sharpness) { this->SetProperty(this->Sharpness, sharpness); }

protected:
  vtkSubdivMarkCreases() = default;
  void Execute(subdiv::bridge::Request& request) override;

private:
  double Angle = 45;
  double CornerAngle = 180;
  std::string Where = "1";
  double Sharpness = 10;
};
