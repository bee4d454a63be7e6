#pragma once

#include "Bridge/blocks.h"
#include "base/context.h"
#include "mesh/control_mesh.h"

#include <vtkDataSetAttributes.h>

namespace subdiv::bridge {

/// A control mesh, with the input's own arrays: they keep their types, which the mesh's copies do not.
struct Cage
{
  ControlMesh mesh;
  vtkSmartPointer<vtkDataSetAttributes> point_data = vtkSmartPointer<vtkDataSetAttributes>::New();
  /// Indexed by the mesh's face_source and curve_source.
  vtkSmartPointer<vtkDataSetAttributes> cell_data = vtkSmartPointer<vtkDataSetAttributes>::New();
};

/// All blocks as one repaired control mesh, with their numeric arrays.
/// Throws InputError if there is nothing to subdivide, and as read_geometry() and repair() do.
Cage read_cage(const Blocks& blocks, bool merge_points, bool keep_corners, Context& context);

/// Throws InputError if the cage has only curves.
void require_faces(const Cage& cage);

} // namespace subdiv::bridge
