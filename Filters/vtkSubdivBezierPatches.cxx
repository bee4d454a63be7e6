#include "vtkSubdivBezierPatches.h"

#include "Bridge/output.h"
#include "Bridge/request.h"
#include "surface/bezier_patches.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

vtkStandardNewMacro(vtkSubdivBezierPatches);

int vtkSubdivBezierPatches::FillOutputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkUnstructuredGrid");
  return 1;
}

void vtkSubdivBezierPatches::Execute(subdiv::bridge::Request& request)
{
  const subdiv::bridge::Cage cage = this->ReadSurface(request);
  request.context.stage("Converting to Bezier patches", 0.02, 0.9);
  write_patches(subdiv::bezier_patches(cage.mesh, this->Depth, request.context), cage,
                vtkUnstructuredGrid::SafeDownCast(request.output), request.context);
}
