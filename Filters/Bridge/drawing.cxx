#include "Bridge/drawing.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"

#include <vtkCellData.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPolyData.h>

namespace subdiv::bridge {

void write_drawing(const Drawing& drawing, const std::string& name, vtkPolyData* output)
{
  write_points(drawing.points, output);
  output->SetVerts(cell_array(drawing.vertices.cells));
  output->SetLines(cell_array(drawing.lines.cells));
  output->SetPolys(cell_array(drawing.polygons.cells));
  const vtkNew<vtkIntArray> categories;
  categories->SetName(name.c_str());
  for (const CategorisedCells* cells : {&drawing.vertices, &drawing.lines, &drawing.polygons})
    for (const int category : cells->categories)
      categories->InsertNextValue(category);
  output->GetCellData()->SetScalars(categories);
  add_field(output, name + "Names", drawing.category_names);
}

} // namespace subdiv::bridge
