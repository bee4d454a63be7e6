#include "Bridge/target.h"

#include "Bridge/cells.h"
#include "Bridge/versions.h"
#include "base/errors.h"
#include "base/memory.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkPolygon.h>

namespace subdiv::bridge {

ControlMesh read_target(const Blocks& blocks, Context& context)
{
  ControlMesh target;
  // Its notes are about control meshes: vertex cells are just what a point cloud has.
  Context quiet;
  try {
    target = read_geometry(blocks, quiet);
  } catch (const InputError& error) {
    throw InputError(text("Target: ", error.what()));
  }
  for (const Note& note : quiet.notes())
    if (note.warning)
      context.warn("Target: " + note.text);

  Lists faces;
  const vtkNew<vtkPolygon> polygon;
  const vtkNew<vtkIdList> triangles;
  for (Index face = 0; face < target.faces.size(); ++face) {
    const Span corners = target.faces[face];
    bool finite = true;
    if (corners.size() > 4) {
      context.poll();
      polygon->Points->SetNumberOfPoints(corners.size());
      polygon->PointIds->SetNumberOfIds(corners.size());
      for (Index corner = 0; corner < corners.size(); ++corner) {
        polygon->Points->SetPoint(corner, &target.points(corners[corner], 0));
        polygon->PointIds->SetId(corner, corner);
        finite &= target.points.row(corners[corner]).allFinite();
      }
    }
    if (corners.size() <= 4 || !finite || !triangulate(polygon, triangles)) {
      faces.add(corners);
      continue;
    }
    const auto corner = [&](vtkIdType at) { return corners[static_cast<Index>(triangles->GetId(at))]; };
    for (vtkIdType first = 0; first + 2 < triangles->GetNumberOfIds(); first += 3)
      faces.add({corner(first), corner(first + 1), corner(first + 2)});
  }
  target.faces = std::move(faces);
  return target;
}

Points read_points(const Blocks& blocks)
{
  vtkIdType count = 0;
  for (vtkDataSet* block : blocks.items)
    count += block->GetNumberOfPoints();
  require_memory(300.0 * static_cast<double>(count), "Projecting " + counted(count, "point"), "Use fewer points.");
  Points points(count, 3);
  Eigen::Index row = 0;
  for (vtkDataSet* block : blocks.items)
    for (vtkIdType point = 0; point < block->GetNumberOfPoints(); ++point)
      block->GetPoint(point, &points(row++, 0));
  return points;
}

} // namespace subdiv::bridge
