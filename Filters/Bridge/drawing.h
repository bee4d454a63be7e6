#pragma once

#include "surface/drawing.h"

class vtkPolyData;

namespace subdiv::bridge {

/// Writes the categories as the active cell scalars `name`, and their names as the field data `name`Names.
void write_drawing(const Drawing& drawing, const std::string& name, vtkPolyData* output);

} // namespace subdiv::bridge
