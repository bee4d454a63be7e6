#pragma once

#include "base/types.h"

class vtkPolyData;

namespace subdiv::bridge {

/// Gives `output` new points, each moved by its row of `moves`, and if it has normals, those of its new polygons.
void deform(vtkPolyData* output, const Matrix& moves);

} // namespace subdiv::bridge
