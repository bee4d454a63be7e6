#include "records.h"

#include "mesh/curves.h"
#include "mesh/repair.h"

namespace subdiv::python {
namespace {

Lists lists_of(const Argument& lists)
{
  return {lists["offsets"].indices(), lists["items"].indices()};
}

std::vector<Array> arrays_of(const Argument& list)
{
  std::vector<Array> arrays;
  for (const Argument& array : list.items()) {
    arrays.push_back({array["name"].words(), array["values"].matrix(), array["smooth"].flag()});
    for (const Argument& name : array["value_names"].items())
      arrays.back().value_names.push_back(name.words());
  }
  return arrays;
}

} // namespace

ControlMesh raw_mesh_of(const Argument& mesh)
{
  ControlMesh raw;
  raw.points = mesh["vertices"].matrix();
  raw.faces = lists_of(mesh["faces"]);
  raw.curves = lists_of(mesh["curves"]);
  raw.point_arrays = arrays_of(mesh["point_arrays"]);
  raw.face_arrays = arrays_of(mesh["face_arrays"]);
  if (!mesh.has("creases"))
    return raw;
  const Argument creases = mesh["creases"], corners = mesh["corners"], edges = mesh["edges"];
  for (const auto& row : creases.matrix().rowwise())
    raw.creases.push_back({static_cast<Index>(row[0]), static_cast<Index>(row[1]), static_cast<float>(row[2])});
  for (const auto& row : corners.matrix().rowwise())
    raw.corners.push_back({static_cast<Index>(row[0]), static_cast<float>(row[1])});
  for (const auto& row : edges.matrix().rowwise())
    raw.tags.push_back({static_cast<Index>(row[0]), static_cast<Index>(row[1]), size_of(raw.tags)});
  raw.tag_arrays = arrays_of(mesh["edge_arrays"]);
  if (!mesh["texture_coordinates"].is_none())
    raw.texture_coordinates = mesh["texture_coordinates"].matrix();
  return raw;
}

ControlMesh cage_of(const Argument& in, Context& context)
{
  if (!in["cage"].is_record() || !in["cage"].has("creases"))
    throw WrongType("cage must be a Cage. Make one with Cage(vertices, faces).");
  ControlMesh raw = raw_mesh_of(in["cage"]);
  raw.keep_corners = in["keep_corners"].flag();
  return repair(raw, in["merge_points"].flag(), context);
}

void require_faces(const ControlMesh& mesh)
{
  if (mesh.faces.size() == 0)
    throw InputError("The cage has curves but no faces. This function needs a surface.");
}

ControlMesh surface_of(const Argument& in, Context& context)
{
  ControlMesh mesh = cage_of(in, context);
  require_faces(mesh);
  if (const Index count = take_curves(mesh).curves.size(); count > 0)
    context.note("Left out " + counted(count, "curve") + ".");
  return mesh;
}

std::vector<Condition> condition_rows(const Argument& table)
{
  std::vector<Condition> conditions;
  for (const auto& row : table.rows({"where", "value"}))
    conditions.push_back({row[0].formula(), row[1].formula()});
  return conditions;
}

Record record_of(const Lists& lists)
{
  return {{"offsets", lists.offsets}, {"items", lists.items}};
}

List list_of(std::vector<Array> arrays)
{
  List list;
  for (Array& array : arrays)
    list.emplace_back(Record{{"name", array.name},
                             {"values", std::move(array.values)},
                             {"smooth", int{array.smooth}},
                             {"value_names", array.value_names}});
  return list;
}

Record record_of(ControlMesh mesh, const ControlMesh& curves)
{
  if (curves.curves.size() > 0)
    mesh.curves = append_curves(curves, mesh.points, mesh.point_arrays);
  std::vector<double> creases, corners;
  std::vector<Index> edges, edge_source, face_source(mesh.faces.size());
  for (const Crease& crease : mesh.creases)
    creases.insert(creases.end(), {1.0 * crease.from, 1.0 * crease.to, crease.sharpness});
  for (const Corner& corner : mesh.corners)
    corners.insert(corners.end(), {1.0 * corner.vertex, corner.sharpness});
  for (const LineTag& tag : mesh.tags) {
    edges.insert(edges.end(), {tag.from, tag.to});
    edge_source.push_back(tag.source);
  }
  for (Index face = 0; face < mesh.faces.size(); ++face)
    face_source[face] = mesh.source_of(face);
  return {{"vertices", mesh.points},
          {"faces", record_of(mesh.faces)},
          {"curves", record_of(mesh.curves)},
          {"point_arrays", list_of(std::move(mesh.point_arrays))},
          {"face_source", std::move(face_source)},
          {"creases", creases},
          {"corners", corners},
          {"edges", std::move(edges)},
          {"edge_source", std::move(edge_source)},
          {"texture_coordinates", std::move(mesh.texture_coordinates)}};
}

Record record_of(Tessellation surface, const ControlMesh& mesh, const ControlMesh& curves)
{
  split_at_texture_seams(surface);
  const Lists lines = append_curves(curves, surface.points, surface.point_arrays);
  for (Index& face : surface.control_face)
    face = mesh.source_of(face);
  return {{"vertices", surface.points},
          {"faces", record_of(surface.faces)},
          {"curves", record_of(lines)},
          {"point_arrays", list_of(std::move(surface.point_arrays))},
          {"face_arrays", list_of(std::move(surface.face_arrays))},
          {"face_source", std::move(surface.control_face)}};
}

Record record_of(const Drawing& drawing)
{
  return {{"vertices", drawing.points},
          {"point_arrays", list_of(drawing.point_arrays)},
          {"faces", record_of(drawing.polygons.cells)},
          {"face_categories", drawing.polygons.categories},
          {"curves", record_of(drawing.lines.cells)},
          {"curve_categories", drawing.lines.categories},
          {"marks", drawing.vertices.cells.items},
          {"mark_categories", drawing.vertices.categories},
          {"category_names", drawing.category_names}};
}

} // namespace subdiv::python
