#include "Bridge/output.h"

#include "Bridge/arrays.h"
#include "Bridge/texture_layers.h"
#include "mesh/curves.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>
#include <vtkUnstructuredGrid.h>

#include <Eigen/Geometry>

#include <algorithm>
#include <utility>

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

/// Adds the cage's cell arrays, with the values of the input cells `sources`. Computed arrays keep their names.
void pass_cell_arrays(const Cage& cage, const std::vector<Index>& sources, vtkPointSet* output, Context& context)
{
  std::vector<std::string> replaced;
  NamedArrays passed(output->GetCellData());
  for (int index = 0; index < cage.cell_data->GetNumberOfArrays(); ++index) {
    vtkAbstractArray* array = cage.cell_data->GetAbstractArray(index);
    if (passed.find(array->GetName()))
      replaced.emplace_back(array->GetName());
    else
      passed.add(pick_tuples(array, sources));
  }
  copy_roles(cage.cell_data, output->GetCellData());
  for (const Array& array : cage.mesh.face_arrays)
    if (!array.value_names.empty() && cage.cell_data->GetArray(array.name.c_str()))
      add_field(output, names_field(array.name), array.value_names);
  if (!replaced.empty())
    context.note("Replaced the input's " + name_arrays("cell", replaced) + " with new values.");
}

/// repair() has already named the arrays that jump across a seam.
void note_lost_point_arrays(const Cage& cage, vtkPointSet* output, Context& context)
{
  std::vector<std::string> lost;
  const NamedArrays passed(output->GetPointData());
  for (int index = 0; index < cage.point_data->GetNumberOfArrays(); ++index) {
    vtkAbstractArray* array = cage.point_data->GetAbstractArray(index);
    if (!is_floating_point(array) && !passed.find(array->GetName()))
      lost.emplace_back(array->GetName());
  }
  if (!lost.empty())
    context.note("Left out the " + name_arrays("point", lost) + ": integers and strings are never averaged.");
}

/// Adds the point arrays of a mesh whose vertices may be the cage's own, so that integers are still valid.
void add_vertex_arrays(const std::vector<Array>& arrays, const Cage& cage, vtkPointSet* output)
{
  const NamedArrays originals(cage.point_data);
  NamedArrays added(output->GetPointData());
  for (const Array& array : arrays) {
    auto* original = vtkDataArray::SafeDownCast(originals.find(array.name));
    if (array.smooth) {
      added.add(to_vtk(array));
    } else if (original && !is_floating_point(original)) {
      const auto integers = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(original->GetDataType()));
      integers->DeepCopy(to_vtk(array));
      integers->SetName(array.name.c_str());
      added.add(integers);
    }
  }
}

Index curve_source_of(const ControlMesh& mesh, Index curve)
{
  return mesh.curve_source.empty() ? curve : mesh.curve_source[curve];
}

/// Lighting needs a unit normal on lines too, and any that is across the line will do.
void set_line_normals(const Lists& lines, const Points& points, Matrix& normals)
{
  for (Index line = 0; line < lines.size(); ++line) {
    const Span vertices = lines[line];
    for (Index at = 0; at < vertices.size(); ++at) {
      const Index before = vertices[std::max(at - 1, 0)], after = vertices[std::min(at + 1, vertices.size() - 1)];
      const Eigen::Vector3d along = (points.row(after) - points.row(before)).stableNormalized();
      normals.row(vertices[at]) = along.isZero() ? Eigen::Vector3d::UnitZ() : along.unitOrthogonal();
    }
  }
}

} // namespace

vtkSmartPointer<vtkCellArray> cell_array(const Lists& lists)
{
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(index_array(lists.offsets).Get(), index_array(lists.items).Get());
  return cells;
}

void write_points(const Points& positions, vtkPointSet* output)
{
  const vtkNew<vtkPoints> points;
  points->SetData(to_vtk("Points", positions.data(), positions.rows(), 3));
  output->SetPoints(points);
}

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
  for (const LineTag& tag : mesh.tags)
    if (tag.from == tag.to) {
      vertices.add({tag.from});
      sources.push_back(tag.source);
      sharpness.push_back(0);
    }
  for (const Crease& crease : mesh.creases) {
    lines.add({crease.from, crease.to});
    sources.push_back(source_at[crease.from]);
    sharpness.push_back(crease.sharpness);
  }
  for (const LineTag& tag : mesh.tags)
    if (tag.from != tag.to) {
      lines.add({tag.from, tag.to});
      sources.push_back(tag.source);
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
  add_vertex_arrays(mesh.point_arrays, cage, output);
  copy_roles(cage.point_data, output->GetPointData());
  write_texture_layers(mesh, output);
  note_lost_point_arrays(cage, output, context);
}

void write_mesh(ControlMesh mesh, const ControlMesh& curves, const Cage& cage, vtkPolyData* output, Context& context)
{
  mesh.curves = append_curves(curves, mesh.points, mesh.point_arrays);
  mesh.curve_source = curves.curve_source;
  write_mesh(mesh, cage, output, context);
}

void write_surface(Tessellation surface, const Cage& cage, vtkPolyData* output, Context& context)
{
  write_surface(std::move(surface), {}, cage, output, context);
}

void write_surface(Tessellation surface, const ControlMesh& curves, const Cage& cage, vtkPolyData* output,
                   Context& context)
{
  const bool is_textured = surface.texture_coordinates.rows() > 0;
  split_at_texture_seams(surface);
  const Lists lines = append_curves(curves, surface.points, surface.point_arrays);
  output->SetLines(cell_array(lines));
  for (Array& array : surface.point_arrays)
    if (array.name == "Normals")
      set_line_normals(lines, surface.points, array.values);

  // Each part is freed once it is copied, so that a large surface is never held twice.
  write_points(std::exchange(surface.points, {}), output);
  output->SetPolys(cell_array(std::exchange(surface.faces, {})));
  NamedArrays point_arrays(output->GetPointData());
  for (Array& array : surface.point_arrays)
    point_arrays.add(to_vtk(std::exchange(array, {})));
  copy_roles(cage.point_data, output->GetPointData());
  output->GetPointData()->SetActiveNormals("Normals");
  if (is_textured)
    output->GetPointData()->SetActiveTCoords(texture_name);
  note_lost_point_arrays(cage, output, context);

  std::vector<Index> sources = std::exchange(surface.control_face, {});
  for (Index& face : sources)
    face = cage.mesh.source_of(face);
  sources.insert(sources.begin(), lines.size(), 0);
  for (Index line = 0; line < lines.size(); ++line)
    sources[line] = curve_source_of(curves, line);
  const auto control_face = index_array(sources);
  control_face->SetName("ControlFace");
  output->GetCellData()->AddArray(control_face);
  for (const Array& array : surface.face_arrays) {
    Matrix on_cells = Matrix::Zero(size_of(sources), array.values.cols());
    on_cells.bottomRows(array.values.rows()) = array.values;
    output->GetCellData()->AddArray(to_vtk({array.name, std::move(on_cells)}));
  }
  pass_cell_arrays(cage, sources, output, context);
}

void write_patches(const BezierPatches& patches, const Cage& cage, vtkUnstructuredGrid* output, Context& context)
{
  // VTK lists the corners, then the insides of the edges, then the inside.
  constexpr Index order[] = {0, 3, 15, 12, 1, 2, 7, 11, 13, 14, 4, 8, 5, 6, 9, 10};
  Lists cells;
  std::vector<Index> sources;
  for (const Index face : patches.control_face) {
    for (const Index point : order)
      cells.items.push_back(cells.offsets.back() + point);
    cells.offsets.push_back(size_of(cells.items));
    sources.push_back(cage.mesh.source_of(face));
  }
  context.poll();
  write_points(patches.points, output);
  context.poll();
  output->SetCells(VTK_BEZIER_QUADRILATERAL, cell_array(cells));
  NamedArrays point_arrays(output->GetPointData());
  for (const Array& array : patches.point_arrays)
    point_arrays.add(to_vtk(array));
  copy_roles(cage.point_data, output->GetPointData());
  note_lost_point_arrays(cage, output, context);

  const auto add_cell_array = [&](const char* name, const std::vector<Index>& values) {
    const auto array = index_array(values);
    array->SetName(name);
    output->GetCellData()->AddArray(array);
  };
  add_cell_array("ControlFace", sources);
  add_cell_array("Depth", patches.depth);
  add_cell_array("Exact", patches.exact);
  pass_cell_arrays(cage, sources, output, context);
}

void write_projection(const NearestPoints& nearest, const Blocks& queries, const Cage& cage, vtkPolyData* output,
                      Context& context)
{
  auto* shape = queries.items.size() == 1 ? vtkPolyData::SafeDownCast(queries.items[0]) : nullptr;
  if (shape && shape->GetNumberOfCells() > 0) {
    output->CopyStructure(shape);
    output->GetCellData()->ShallowCopy(shape->GetCellData());
    output->GetCellData()->RemoveArray("Normals");
    output->GetCellData()->RemoveArray("ControlFace");
  } else {
    Lists vertices;
    for (Index point = 0; point < nearest.points.rows(); ++point)
      vertices.add({point});
    output->SetVerts(cell_array(vertices));
  }
  write_points(nearest.points, output);

  NamedArrays arrays(output->GetPointData());
  std::vector<std::string> hidden;
  const auto add = [&](vtkAbstractArray* array) {
    if (arrays.find(array->GetName()))
      hidden.emplace_back(array->GetName());
    else
      arrays.add(array);
  };
  const auto control_face = index_array(nearest.sources);
  control_face->SetName("ControlFace");
  add(control_face);
  for (const Array& array : nearest.arrays)
    add(to_vtk(array));
  note_lost_point_arrays(cage, output, context);
  for (int index = 0; index < cage.cell_data->GetNumberOfArrays(); ++index)
    add(pick_tuples(cage.cell_data->GetAbstractArray(index), nearest.sources));
  const auto own = shared_arrays(queries, vtkDataObject::POINT, context);
  for (int index = 0; index < own->GetNumberOfArrays(); ++index)
    add(own->GetAbstractArray(index));
  copy_roles(cage.point_data, output->GetPointData());
  output->GetPointData()->SetActiveNormals("Normals");
  if (!hidden.empty())
    context.note("Left out the other " + name_arrays("point", hidden) + ": each name is taken already.");
}

} // namespace subdiv::bridge
