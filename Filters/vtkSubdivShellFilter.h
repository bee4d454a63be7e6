#pragma once

#include "vtkSubdivSolverFilter.h"

#include "equations/shell/problem.h"

/// The base of filters that take a shell's wall, supports and loads. Its properties are those of subdiv::ShellProblem.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivShellFilter : public vtkSubdivSolverFilter
{
public:
  vtkAbstractTypeMacro(vtkSubdivShellFilter, vtkSubdivSolverFilter);

  void SetYoungsModulus(const char* text) { this->SetProperty(this->Problem.youngs_modulus, Text(text)); }
  void SetPoissonRatio(const char* text) { this->SetProperty(this->Problem.poisson_ratio, Text(text)); }
  void SetDensity(const char* text) { this->SetProperty(this->Problem.density, Text(text)); }
  void SetThickness(const char* text) { this->SetProperty(this->Problem.thickness, Text(text)); }
  void SetPressure(const char* text) { this->SetProperty(this->Problem.pressure, Text(text)); }

  // Flat lists. Supports are rows of where and kind; edge forces of where and three components; point forces of a
  // place and a force. The surface force and gravity are three components, or none.
  void AddToSupports(const char* entry) { this->Append(this->Supports, Text(entry)); }
  void ClearSupports() { this->SetProperty(this->Supports, {}); }
  void AddToSupportedFaces(const char* entry) { this->Append(this->SupportedFaces, Text(entry)); }
  void ClearSupportedFaces() { this->SetProperty(this->SupportedFaces, {}); }
  void AddToSurfaceForce(const char* entry) { this->Append(this->SurfaceForce, Text(entry)); }
  void ClearSurfaceForce() { this->SetProperty(this->SurfaceForce, {}); }
  void AddToGravity(const char* entry) { this->Append(this->Gravity, Text(entry)); }
  void ClearGravity() { this->SetProperty(this->Gravity, {}); }
  void AddToEdgeForces(const char* entry) { this->Append(this->EdgeForces, Text(entry)); }
  void ClearEdgeForces() { this->SetProperty(this->EdgeForces, {}); }
  void AddToPointForces(double entry) { this->Append(this->PointForces, entry); }
  void ClearPointForces() { this->SetProperty(this->PointForces, {}); }

protected:
  vtkSubdivShellFilter() = default;
  /// The problem with its lists. Throws InputError if one ends in the middle of a row.
  subdiv::ShellProblem MakeProblem() const;

  subdiv::ShellProblem Problem;

private:
  std::vector<std::string> Supports, SupportedFaces, SurfaceForce, Gravity, EdgeForces;
  std::vector<double> PointForces;
};
