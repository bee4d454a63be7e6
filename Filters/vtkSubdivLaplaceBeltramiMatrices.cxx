#include "vtkSubdivLaplaceBeltramiMatrices.h"

#include "Bridge/arrays.h"
#include "Bridge/cage.h"
#include "Bridge/request.h"
#include "Bridge/table.h"
#include "fitting/cage_check.h"
#include "studies/matrices.h"

#include <vtkInformation.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivLaplaceBeltramiMatrices);

int vtkSubdivLaplaceBeltramiMatrices::FillOutputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

void vtkSubdivLaplaceBeltramiMatrices::Execute(subdiv::bridge::Request& request)
{
  using namespace subdiv::bridge;
  const subdiv::ControlMesh mesh = this->ReadSurface(request).mesh;
  subdiv::check_cage(mesh, request.context);
  const subdiv::Matrices matrices = subdiv::laplace_beltrami_matrices(mesh, subdiv::method_named(this->Method),
                                                                      this->Discretisation, request.context);

  auto* table = vtkTable::SafeDownCast(request.output);
  add_column<vtkIntArray>(table, "Row", matrices.rows);
  add_column<vtkIntArray>(table, "Column", matrices.columns);
  add_column<vtkDoubleArray>(table, "Stiffness", matrices.stiffness);
  add_column<vtkDoubleArray>(table, "Mass", matrices.mass);
  add_field(table, "DOFs", matrices.size);
  add_field(table, "Elements", matrices.elements);
  add_field(table, "AssemblySeconds", matrices.assembly_seconds);
}
