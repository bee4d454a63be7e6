#pragma once

#include "vtkSubdivAlgorithm.h"

/// Saves a control mesh as OBJ, with its creases, corners, groups, materials and texture coordinates.
/// The output has only field data: Notes, and any Failure.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivControlMeshWriter : public vtkSubdivAlgorithm
{
public:
  static vtkSubdivControlMeshWriter* New();
  vtkTypeMacro(vtkSubdivControlMeshWriter, vtkSubdivAlgorithm);

  void SetFileName(const char* name) { this->SetProperty(this->FileName, Text(name)); }
  /// Writes the file, even if nothing has changed. Returns 0 on failure.
  int Write();

protected:
  vtkSubdivControlMeshWriter() = default;
  void Execute(subdiv::bridge::Request& request) override;

private:
  std::string FileName;
};
