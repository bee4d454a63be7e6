#include "Bridge/deform.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"

#include <vtkCellArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <Eigen/Geometry>

namespace subdiv::bridge {

void deform(vtkPolyData* output, const Matrix& moves)
{
  const Points points = to_matrix(output->GetPoints()->GetData()) + moves;
  write_points(points, output);
  if (output->GetPointData()->GetNormals() == nullptr)
    return;
  Points normals = Points::Zero(points.rows(), 3);
  vtkIdType count = 0;
  const vtkIdType* ids = nullptr;
  for (vtkIdType polygon = 0; polygon < output->GetNumberOfPolys(); ++polygon) {
    output->GetPolys()->GetCellAtId(polygon, count, ids);
    for (vtkIdType at = 0; at < count; ++at)
      normals.row(ids[at]) += (points.row(ids[(at + 1) % count]) - points.row(ids[at]))
                                  .cross(points.row(ids[(at + count - 1) % count]) - points.row(ids[at]));
  }
  for (auto normal : normals.rowwise())
    normal = normal.isZero(0) ? Eigen::RowVector3d::UnitZ() : normal.stableNormalized();
  output->GetPointData()->SetNormals(to_vtk({"Normals", normals}));
}

} // namespace subdiv::bridge
