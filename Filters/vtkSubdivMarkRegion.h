#pragma once

#include "vtkSubdivAlgorithm.h"

#include <vtkSmartPointer.h>

#include <vector>

/// The input as it is, with an array that is 1 on a selection and 0 elsewhere, for use in a where.
/// A selection of cells gives a cell array, and one of points a point array.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivMarkRegion : public vtkSubdivAlgorithm
{
public:
  static vtkSubdivMarkRegion* New();
  vtkTypeMacro(vtkSubdivMarkRegion, vtkSubdivAlgorithm);

  void SetSelectionConnection(vtkAlgorithmOutput* selection) { this->SetInputConnection(1, selection); }
  /// The ids of cells, or of points, to mark in place of the selection.
  void AddToCells(vtkIdType id) { this->Append(this->Cells, id); }
  void ClearCells() { this->SetProperty(this->Cells, {}); }
  void AddToPoints(vtkIdType id) { this->Append(this->Points, id); }
  void ClearPoints() { this->SetProperty(this->Points, {}); }
  /// The name of the array; "Region" by default.
  void SetName(const char* name) { this->SetProperty(this->Name, Text(name)); }
  /// What evaluates the selection. The plugin sets ParaView's extractor, which also knows the queries of Find Data.
  /// It is not linked here, because it would bring Python into every program that uses these filters.
  void SetExtractor(vtkAlgorithm* extractor) { this->SetProperty(this->Extractor, {extractor}); }

protected:
  vtkSubdivMarkRegion();

  void Execute(subdiv::bridge::Request& request) override;
  /// Each rank marks its own piece. All come to the same failure or warning.
  bool RunsOnRoot() const override { return false; }

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
  std::vector<vtkIdType> Cells, Points;
  std::string Name = "Region";
  vtkSmartPointer<vtkAlgorithm> Extractor;
};
