#include "vtkSubdivShellConditionMap.h"

#include "Bridge/arrays.h"
#include "Bridge/cage.h"
#include "Bridge/drawing.h"
#include "Bridge/request.h"
#include "equations/shell/condition_map.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkSubdivShellConditionMap);

void vtkSubdivShellConditionMap::Execute(subdiv::bridge::Request& request)
{
  const subdiv::Drawing drawing =
      subdiv::draw_conditions(this->ReadSurface(request).mesh, this->MakeProblem(), request.context);
  subdiv::bridge::write_drawing(drawing, "Condition", request.poly_data());
  request.poly_data()->GetPointData()->SetNormals(subdiv::bridge::to_vtk(drawing.point_arrays.front()));
}
