#pragma once

#include "Bridge/blocks.h"
#include "base/context.h"
#include "mesh/texture.h"

class vtkPolyData;

// VTK has no values on the corners of faces, and a cage must keep its connectivity. So a point has a pair of texture
// coordinates in each of a few layers, and each face names the layer that it uses. That survives the filters that
// pick, reorder, reverse or triangulate cells.

namespace subdiv::bridge {

/// The first layer is `texture_name`. These are the point array of all others, and the cell array of each face's layer.
constexpr const char* seam_texture_name = "SeamTCoords";
constexpr const char* texture_layer_name = "TCoordsLayer";

/// Whether a block has the layers.
bool has_texture_layers(const Blocks& blocks);

/// The texture coordinates of `mesh`, which read_geometry() made of `blocks`. Empty, with a note, if some are missing.
Matrix read_texture_layers(const Blocks& blocks, const ControlMesh& mesh, Context& context);

/// Adds those of `mesh`, if it has any, to `output`, whose points and last cells are its points and faces.
void write_texture_layers(const ControlMesh& mesh, vtkPolyData* output);

} // namespace subdiv::bridge
