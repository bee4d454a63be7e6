#include "Bridge/target.h"

#include "Bridge/cells.h"
#include "base/errors.h"
#include "base/memory.h"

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
