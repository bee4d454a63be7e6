#pragma once

#include "vtkSubdivMeshFilter.h"

/// The edges of a control mesh as lines and its extraordinary vertices as points, to draw over a result.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivControlCage : public vtkSubdivMeshFilter
{
public:
  static vtkSubdivControlCage* New();
  vtkTypeMacro(vtkSubdivControlCage, vtkSubdivMeshFilter);

  /// Whether they are drawn where they end up on the limit surface. Off by default.
  void SetOnSurface(bool value) { this->SetProperty(this->OnSurface, value); }

protected:
  vtkSubdivControlCage() = default;
  void Execute(subdiv::bridge::Request& request) override;

private:
  bool OnSurface = false;
};
