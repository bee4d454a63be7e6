#include "fitting/remeshing/triangles.h"

#include "base/disjoint_sets.h"
#include "base/errors.h"
#include "base/memory.h"
#include "fitting/triangulate.h"
#include "mesh/curves.h"
#include "mesh/renumber.h"
#include "mesh/repair.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace subdiv::remeshing {
namespace {

template <class Visit>
void for_vertex_numbers(ControlMesh& mesh, const Visit& visit)
{
  for (Index& vertex : mesh.faces.items)
    visit(vertex);
  for (LineTag& tag : mesh.tags) {
    visit(tag.from);
    visit(tag.to);
  }
  for (Crease& crease : mesh.creases) {
    visit(crease.from);
    visit(crease.to);
  }
  for (Corner& corner : mesh.corners)
    visit(corner.vertex);
}

/// A mesher that refines toward the tip of a cone leaves edges so short that rounding tangles them.
void weld_specks(ControlMesh& raw)
{
  const auto is_missing = [&](Index vertex) { return vertex < 0 || vertex >= raw.vertex_count(); };
  if (!raw.points.allFinite() || std::any_of(raw.faces.items.begin(), raw.faces.items.end(), is_missing))
    return;
  const double shortest = 2e-6 * raw.size();
  DisjointSets welded(raw.vertex_count());
  for (Index face = 0; face < raw.faces.size(); ++face)
    for (Index corner = 0, sides = raw.faces[face].size(); corner < sides; ++corner)
      if (const Index from = raw.faces[face][corner], to = raw.faces[face][(corner + 1) % sides];
          (raw.points.row(from) - raw.points.row(to)).stableNorm() < shortest)
        welded.join(from, to);
  for_vertex_numbers(raw, [&](Index& vertex) { vertex = is_missing(vertex) ? vertex : welded.find(vertex); });
}

template <class Key>
std::vector<Index> in_order_of(Index count, const Key& key)
{
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return key(a) < key(b); });
  return order;
}

void sort_points(ControlMesh& mesh)
{
  const std::vector<Index> order = in_order_of(mesh.vertex_count(), [&](Index vertex) {
    return std::array{mesh.points(vertex, 0), mesh.points(vertex, 1), mesh.points(vertex, 2)};
  });
  std::vector<Index> number(order.size());
  for (Index at = 0; at < size_of(order); ++at)
    number[order[at]] = at;
  for_vertex_numbers(mesh, [&](Index& vertex) { vertex = number[vertex]; });
  copy_points(mesh, order, mesh);
}

void sort_triangles(ControlMesh& mesh)
{
  for (auto first = mesh.faces.items.begin(); first != mesh.faces.items.end(); first += 3)
    std::rotate(first, std::min_element(first, first + 3), first + 3);
  const std::vector<Index> order = in_order_of(mesh.faces.size(), [&](Index face) {
    return std::array{mesh.faces[face][0], mesh.faces[face][1], mesh.faces[face][2]};
  });
  Lists faces;
  std::vector<Index> sources;
  for (const Index face : order) {
    faces.add(mesh.faces[face]);
    sources.push_back(mesh.source_of(face));
  }
  mesh.faces = std::move(faces);
  mesh.face_source = std::move(sources);
  mesh.face_arrays = rows_of_arrays(mesh.face_arrays, order);
}

} // namespace

Triangles triangles_of(ControlMesh raw, bool merge_points, Context& context)
{
  if (raw.faces.size() == 0)
    throw InputError("The input has no polygons. Give it a surface mesh.");
  require_memory(600.0 * size_of(raw.faces.items), "Building a cage for " + counted(raw.faces.size(), "face"),
                 "Decimate the mesh first.");
  if (raw.texture_coordinates.rows() > 0)
    context.note("Left out the texture coordinates: the cage's edges do not follow their seams.");
  const std::vector<Index> sources = std::exchange(raw.face_source, {});
  weld_specks(raw);
  // Repairs would cut a polygon apart at a keyhole.
  ControlMesh mesh = repair_facets(triangulate(raw, context), merge_points, context);
  if (const Index count = take_curves(mesh).curves.size(); count > 0)
    context.note("Left out " + counted(count, "curve") + ".");
  if (mesh.faces.size() == 0)
    throw InputError("No face of the mesh has an area. Check its points and its connectivity.");
  sort_points(mesh);
  sort_triangles(mesh);
  std::vector<Index> polygons = mesh.face_source;
  for (Index& source : mesh.face_source)
    source = sources.empty() ? source : sources[source];
  return {std::move(mesh), std::move(polygons)};
}

} // namespace subdiv::remeshing
