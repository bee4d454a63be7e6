#pragma once

#include "Bridge/cage.h"
#include "surface/bezier_patches.h"
#include "surface/nearest_points.h"
#include "surface/tessellation.h"

class vtkCellArray;
class vtkPointSet;
class vtkPolyData;
class vtkUnstructuredGrid;

namespace subdiv::bridge {

vtkSmartPointer<vtkCellArray> cell_array(const Lists& lists);
void write_points(const Points& positions, vtkPointSet* output);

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

/// Writes Bezier cells with the cage's cell arrays, ControlFace, Depth and Exact.
void write_patches(const BezierPatches& patches, const Cage& cage, vtkUnstructuredGrid* output, Context& context);

/// Writes the points of `queries` where they have moved to, with their cells if they are one polygonal data set.
/// The cage's arrays of both kinds become point arrays, and the queries keep those of their own with other names.
void write_projection(const NearestPoints& nearest, const Blocks& queries, const Cage& cage, vtkPolyData* output,
                      Context& context);

} // namespace subdiv::bridge
