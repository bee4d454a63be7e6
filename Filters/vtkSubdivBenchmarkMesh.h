#pragma once

#include "vtkSubdivAlgorithm.h"

/// The control meshes of the paper's examples, and a few more.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivBenchmarkMesh : public vtkSubdivAlgorithm
{
public:
  static vtkSubdivBenchmarkMesh* New();
  vtkTypeMacro(vtkSubdivBenchmarkMesh, vtkSubdivAlgorithm);

  /// The position of an enumerator of subdiv::BenchmarkShape. The default, 0, is the plate.
  void SetShape(int shape) { this->SetProperty(this->Shape, shape); }

protected:
  vtkSubdivBenchmarkMesh() { this->SetNumberOfInputPorts(0); }

  void Execute(subdiv::bridge::Request& request) override;

private:
  int Shape = 0;
};
