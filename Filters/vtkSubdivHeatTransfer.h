#pragma once

#include "vtkSubdivEvolvingFilter.h"

/// Heat in a thin wall, in SI units and kelvin: the filter around subdiv::HeatTransfer.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivHeatTransfer : public vtkSubdivEvolvingFilter
{
public:
  static vtkSubdivHeatTransfer* New();
  vtkTypeMacro(vtkSubdivHeatTransfer, vtkSubdivEvolvingFilter);

  // The tables of subdiv::HeatProblem, as flat lists. Materials starts with its default row.
  void AddToMaterials(const char* entry) { this->Append(this->Materials, Text(entry)); }
  void ClearMaterials() { this->SetProperty(this->Materials, {}); }
  void AddToHeaters(const char* entry) { this->Append(this->Heaters, Text(entry)); }
  void ClearHeaters() { this->SetProperty(this->Heaters, {}); }
  void AddToConvection(const char* entry) { this->Append(this->Convection, Text(entry)); }
  void ClearConvection() { this->SetProperty(this->Convection, {}); }
  void AddToRadiation(const char* entry) { this->Append(this->Radiation, Text(entry)); }
  void ClearRadiation() { this->SetProperty(this->Radiation, {}); }
  void AddToFixedEdges(const char* entry) { this->Append(this->FixedEdges, Text(entry)); }
  void ClearFixedEdges() { this->SetProperty(this->FixedEdges, {}); }
  void AddToFixedFaces(const char* entry) { this->Append(this->FixedFaces, Text(entry)); }
  void ClearFixedFaces() { this->SetProperty(this->FixedFaces, {}); }
  void SetInitialTemperature(const char* text) { this->SetProperty(this->InitialTemperature, Text(text)); }

protected:
  vtkSubdivHeatTransfer();
  void Execute(subdiv::bridge::Request& request) override;

private:
  std::vector<std::string> Materials, Heaters, Convection, Radiation, FixedEdges, FixedFaces;
  std::string InitialTemperature;
};
