#pragma once

#include "vtkSubdivEvolvingFilter.h"

/// A system of equations as typed, on the limit surface: the filter around subdiv::SurfaceEquations.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivSurfaceEquations : public vtkSubdivEvolvingFilter
{
public:
  static vtkSubdivSurfaceEquations* New();
  vtkTypeMacro(vtkSubdivSurfaceEquations, vtkSubdivEvolvingFilter);

  // The tables of subdiv::EquationSystem, as flat lists. The first two start with its Turing pattern.
  void AddToUnknowns(const char* entry) { this->Append(this->Unknowns, Text(entry)); }
  void ClearUnknowns() { this->SetProperty(this->Unknowns, {}); }
  void AddToEquations(const char* entry) { this->Append(this->Equations, Text(entry)); }
  void ClearEquations() { this->SetProperty(this->Equations, {}); }
  void AddToFixedValues(const char* entry) { this->Append(this->FixedValues, Text(entry)); }
  void ClearFixedValues() { this->SetProperty(this->FixedValues, {}); }
  void AddToFixedPoints(const char* entry) { this->Append(this->FixedPoints, Text(entry)); }
  void ClearFixedPoints() { this->SetProperty(this->FixedPoints, {}); }
  void AddToInflows(const char* entry) { this->Append(this->Inflows, Text(entry)); }
  void ClearInflows() { this->SetProperty(this->Inflows, {}); }
  void SetSeed(int seed) { this->SetProperty(this->Seed, seed); }

protected:
  vtkSubdivSurfaceEquations();
  std::vector<double> GetFrameTimes() const override;
  void Execute(subdiv::bridge::Request& request) override;

private:
  std::vector<std::string> Unknowns, Equations, FixedValues, FixedPoints, Inflows;
  int Seed = 0;
};
