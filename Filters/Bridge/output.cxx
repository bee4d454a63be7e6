#include "Bridge/output.h"

#include "Bridge/arrays.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>

#include <algorithm>

namespace subdiv::bridge {
namespace {

vtkSmartPointer<vtkTypeInt32Array> index_array(const std::vector<Index>& indices)
{
  auto array = vtkSmartPointer<vtkTypeInt32Array>::New();
  if (!array->SetNumberOfValues(size_of(indices)))
    throw std::bad_alloc();
  std::copy(indices.begin(), indices.end(), array->GetPointer(0));
  return array;
}

vtkSmartPointer<vtkCellArray> cell_array(const Lists& lists)
{
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(index_array(lists.offsets).Get(), index_array(lists.items).Get());
  return cells;
}

void write_points(const Points& positions, vtkPolyData* output)
{
  const vtkNew<vtkPoints> points;
  points->SetData(to_vtk("Points", positions.data(), positions.rows(), 3));
  output->SetPoints(points);
}

/// Adds the cage's cell arrays, with the values of the input cells `sources`. Computed arrays keep their names.
void pass_cell_arrays(const Cage& cage, const std::vector<Index>& sources, vtkPolyData* output, Context& context)
{
  std::vector<std::string> replaced;
  for (int index = 0; index < cage.cell_data->GetNumberOfArrays(); ++index) {
    vtkAbstractArray* array = cage.cell_data->GetAbstractArray(index);
    if (output->GetCellData()->HasArray(array->GetName()))
      replaced.emplace_back(array->GetName());
    else
      output->GetCellData()->AddArray(pick_tuples(array, sources));
  }
  copy_roles(cage.cell_data, output->GetCellData());
  if (!replaced.empty())
    context.note("Replaced the input's " + name_arrays("cell", replaced) + " with new values.");
}

/// repair() has already named the arrays that jump across a seam.
void note_lost_point_arrays(const Cage& cage, vtkPolyData* output, Context& context)
{
  std::vector<std::string> lost;
  for (int index = 0; index < cage.point_data->GetNumberOfArrays(); ++index) {
    vtkAbstractArray* array = cage.point_data->GetAbstractArray(index);
    if (!is_floating_point(array) && !output->GetPointData()->HasArray(array->GetName()))
      lost.emplace_back(array->GetName());
  }
  if (!lost.empty())
    context.note("Left out the " + name_arrays("point", lost) + ": integers and strings are never averaged.");
}

/// Adds a point array of a mesh whose vertices may be the cage's own, so that integers are still valid.
void add_vertex_array(const Array& array, const Cage& cage, vtkPolyData* output)
{
  vtkDataArray* original = cage.point_data->GetArray(array.name.c_str());
  if (array.smooth) {
    output->GetPointData()->AddArray(to_vtk(array));
  } else if (original && !is_floating_point(original)) {
    const auto integers = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(original->GetDataType()));
    integers->DeepCopy(to_vtk(array));
    integers->SetName(array.name.c_str());
    output->GetPointData()->AddArray(integers);
  }
}

Index curve_source_of(const ControlMesh& mesh, Index curve)
{
  return mesh.curve_source.empty() ? curve : mesh.curve_source[curve];
}

} // namespace

void write_mesh(const ControlMesh& mesh, const Cage& cage, vtkPolyData* output, Context& context)
{
  // A corner or a crease takes the cell values of a face that it touches, so that it widens no array's range.
  const bool has_sharpness = !mesh.corners.empty() || !mesh.creases.empty();
  std::vector<Index> source_at(has_sharpness ? mesh.vertex_count() : 0);
  for (Index face = 0; has_sharpness && face < mesh.faces.size(); ++face)
    for (const Index vertex : mesh.faces[face])
      source_at[vertex] = mesh.source_of(face);

  Lists vertices, lines;
  std::vector<Index> sources;
  std::vector<double> sharpness;
  for (const Corner& corner : mesh.corners) {
    vertices.add({corner.vertex});
    sources.push_back(source_at[corner.vertex]);
    sharpness.push_back(corner.sharpness);
  }
  for (const Crease& crease : mesh.creases) {
    lines.add({crease.from, crease.to});
    sources.push_back(source_at[crease.from]);
    sharpness.push_back(crease.sharpness);
  }
  for (Index curve = 0; curve < mesh.curves.size(); ++curve) {
    lines.add(mesh.curves[curve]);
    sources.push_back(curve_source_of(mesh, curve));
  }
  for (Index face = 0; face < mesh.faces.size(); ++face)
    sources.push_back(mesh.source_of(face));

  write_points(mesh.points, output);
  output->SetVerts(cell_array(vertices));
  output->SetLines(cell_array(lines));
  output->SetPolys(cell_array(mesh.faces));
  if (has_sharpness) {
    sharpness.resize(sources.size());
    output->GetCellData()->AddArray(to_vtk(sharpness_name, sharpness.data(), size_of(sharpness), 1));
  }
  pass_cell_arrays(cage, sources, output, context);
  for (const Array& array : mesh.point_arrays)
    add_vertex_array(array, cage, output);
  copy_roles(cage.point_data, output->GetPointData());
  note_lost_point_arrays(cage, output, context);
}

void write_surface(Tessellation surface, const Cage& cage, vtkPolyData* output, Context& context)
{
  // Each part is freed once it is copied, so that a large surface is never held twice.
  write_points(std::exchange(surface.points, {}), output);
  output->SetPolys(cell_array(std::exchange(surface.faces, {})));
  for (Array& array : surface.point_arrays)
    output->GetPointData()->AddArray(to_vtk(std::exchange(array, {})));
  copy_roles(cage.point_data, output->GetPointData());
  output->GetPointData()->SetActiveNormals("Normals");
  note_lost_point_arrays(cage, output, context);

  std::vector<Index>& sources = surface.control_face;
  for (Index& face : sources)
    face = cage.mesh.source_of(face);
  const auto control_face = index_array(sources);
  control_face->SetName("ControlFace");
  output->GetCellData()->AddArray(control_face);
  for (const Array& array : surface.face_arrays)
    output->GetCellData()->AddArray(to_vtk(array));
  pass_cell_arrays(cage, sources, output, context);
}

} // namespace subdiv::bridge
