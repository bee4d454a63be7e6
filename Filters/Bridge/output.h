#pragma once

#include "Bridge/cage.h"
#include "basis/tessellation.h"

class vtkCellArray;
class vtkPolyData;

namespace subdiv::bridge {

vtkSmartPointer<vtkCellArray> cell_array(const Lists& lists);
void write_points(const Points& positions, vtkPolyData* output);

/// Writes `mesh`, which was made from `cage`, with its corners, creases and curves as vertex and line cells.
/// The cage's cell arrays follow their faces. A note names the point arrays that did not survive.
void write_mesh(const ControlMesh& mesh, const Cage& cage, vtkPolyData* output, Context& context);
/// The same, with `curves` that take_curves() had set apart.
void write_mesh(ControlMesh mesh, const ControlMesh& curves, const Cage& cage, vtkPolyData* output, Context& context);

/// Writes `surface`, which lies on `cage`, with the cage's cell arrays and ControlFace, the id of the input's cell.
/// Normals become the active normals. A note names the point arrays that did not survive.
void write_surface(Tessellation surface, const Cage& cage, vtkPolyData* output, Context& context);
/// The same, with limit `curves` as lines.
void write_surface(Tessellation surface, const ControlMesh& curves, const Cage& cage, vtkPolyData* output,
                   Context& context);

} // namespace subdiv::bridge
