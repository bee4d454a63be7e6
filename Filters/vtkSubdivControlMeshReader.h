#pragma once

#include "vtkSubdivAlgorithm.h"

/// Reads an OBJ or Gmsh file in double precision, with its own connectivity, creases, tags and texture coordinates.
/// Groups become the cell array Group, an index into the field data GroupNames, and materials likewise.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivControlMeshReader : public vtkSubdivAlgorithm
{
public:
  static vtkSubdivControlMeshReader* New();
  vtkTypeMacro(vtkSubdivControlMeshReader, vtkSubdivAlgorithm);

  void SetFileName(const char* name) { this->SetProperty(this->FileName, Text(name)); }

protected:
  vtkSubdivControlMeshReader() { this->SetNumberOfInputPorts(0); }

  void Execute(subdiv::bridge::Request& request) override;

private:
  std::string FileName;
};
