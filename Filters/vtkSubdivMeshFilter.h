#pragma once

#include "vtkSubdivAlgorithm.h"

/// The base of filters whose first input is a control mesh.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivMeshFilter : public vtkSubdivAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkSubdivMeshFilter, vtkSubdivAlgorithm);

  /// Whether faces are joined along coincident open edges. On by default.
  void SetMergePoints(bool merge) { this->SetProperty(this->MergePoints, merge); }
  /// Whether the surface passes through a boundary vertex that has one face. On by default.
  void SetKeepCorners(bool keep) { this->SetProperty(this->KeepCorners, keep); }

protected:
  vtkSubdivMeshFilter() = default;
  /// The first input, repaired.
  subdiv::bridge::Cage ReadCage(subdiv::bridge::Request& request) const;
  /// The same without its curves, for a filter that works on the surface alone. Throws InputError if there is none.
  subdiv::bridge::Cage ReadSurface(subdiv::bridge::Request& request) const;

private:
  bool MergePoints = true;
  bool KeepCorners = true;
};
