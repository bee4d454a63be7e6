#pragma once

#include "Bridge/blocks.h"
#include "base/context.h"
#include "mesh/control_mesh.h"

#include <vtkDataSetAttributes.h>

namespace subdiv::bridge {

/// A crease or a corner that was on another rank than its faces comes with copies of their points. Undoes that.
void put_creases_on_faces(ControlMesh& mesh);

/// Decides what the line and vertex cells without a Sharpness are, in a mesh from read_geometry(). Those on edges and
/// vertices of faces are tags if `cell_data` tells any of them from the faces that it touches. Otherwise the lines stay
/// curves, with a warning if they seem to be creases that lost their Sharpness. Other vertex cells are left out.
void find_tags(const Blocks& blocks, vtkDataSetAttributes* cell_data, ControlMesh& mesh, Context& context);

} // namespace subdiv::bridge
