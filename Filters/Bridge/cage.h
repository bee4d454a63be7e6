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

/// All blocks as one repaired control mesh, with their arrays, tags and texture coordinates.
/// Throws InputError if there is nothing to subdivide, and as read_geometry() and repair() do.
Cage read_cage(const Blocks& blocks, bool merge_points, bool keep_corners, Context& context);

/// The same as the input has it, so not repaired.
Cage read_raw_cage(const Blocks& blocks, Context& context);

/// A mesh from read_mesh(), whose face arrays become cell arrays of integers.
Cage cage_of_file(ControlMesh file);

/// Throws InputError if the cage has only curves.
void require_faces(const Cage& cage);

} // namespace subdiv::bridge
