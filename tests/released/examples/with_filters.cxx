// Solves -div grad u = 1 on an OBJ file with the VTK filters, and prints the energy.

#include "vtkSubdivControlMeshReader.h"
#include "vtkSubdivLaplaceBeltrami.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkPolyData.h>

#include <iostream>

int main(int count, char** arguments)
{
  const vtkNew<vtkSubdivControlMeshReader> reader;
  reader->SetFileName(count == 2 ? arguments[1] : "");
  const vtkNew<vtkSubdivLaplaceBeltrami> solver;
  solver->SetInputConnection(reader->GetOutputPort());
  solver->SetSourceTerm("1");
  solver->SetLevels(3);
  solver->Update();

  // A filter that fails has printed its error.
  vtkDataArray* energy = solver->GetPolyDataOutput()->GetFieldData()->GetArray("Energy");
  if (!energy)
    return 1;
  std::cout << energy->GetComponent(0, 0) << '\n';
}
