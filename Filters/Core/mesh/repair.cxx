#include "mesh/repair.h"

#include "base/errors.h"
#include "mesh/renumber.h"
#include "mesh/repairs/steps.h"

#include <cmath>

namespace subdiv {
namespace repairs {
namespace {

void check_arrays(const std::vector<Array>& arrays, Index count, const char* item)
{
  for (const Array& array : arrays)
    if (array.values.rows() != count)
      throw InputError(text("The array \"", array.name, "\" has ", counted(array.values.rows(), "value"), " for ",
                            counted(count, item), ". Correct the array or remove it."));
}

bool remove_duplicates(Draft& draft)
{
  std::vector<Index> itself(draft.raw.vertex_count());
  std::iota(itself.begin(), itself.end(), 0);
  const std::vector<bool> duplicate = find_duplicates(draft, itself);
  const auto count = static_cast<Index>(std::count(duplicate.begin(), duplicate.end(), true));
  if (count > 0)
    draft.remove_faces(duplicate);
  draft.counts.duplicate_faces += count;
  return count > 0;
}

void check_valences(const Draft& draft, const Edges& edges)
{
  // Around a non-manifold vertex the faces may outnumber the edges.
  std::vector<Index> edges_at(draft.raw.vertex_count()), faces_at(edges_at.size());
  edges.for_runs([&](const Side* side, Index) {
    ++edges_at[side->from];
    ++edges_at[side->to];
  });
  for (const Index vertex : draft.faces.items)
    ++faces_at[vertex];
  for (Index vertex = 0; vertex < size_of(edges_at); ++vertex)
    if (const Index valence = std::max(edges_at[vertex], faces_at[vertex]); valence > max_valence)
      throw LimitError(text("Point ", vertex, " has valence ", valence, ", and the limit is ", max_valence,
                            ". Remesh the model around it."));
}

/// Repairs the faces, and returns their edges.
Edges repair_faces(Draft& draft, bool merge_points, bool limit_valence)
{
  const auto current_edges = [&] {
    draft.context.poll();
    return edges_of(draft.faces, draft.raw.vertex_count());
  };
  collapse_edges(draft);
  tidy_faces(draft);
  remove_duplicates(draft);
  Edges edges = current_edges();
  if (merge_points && join_seams(draft, edges)) {
    tidy_faces(draft);
    remove_duplicates(draft);
    edges = current_edges();
  }
  if (limit_valence)
    check_valences(draft, edges);
  if (remove_slivers(draft)) {
    remove_duplicates(draft);
    edges = current_edges();
  }
  orient_faces(draft, edges);
  return edges;
}

void report_counts(const Draft& draft)
{
  const Draft::Counts& counts = draft.counts;
  // An open edge of no length is how a grid closes at a pole. An inner one may have been meant to tighten the surface.
  if (counts.collapsed_open_edges > 0)
    draft.context.note(text("Collapsed ", counted(counts.collapsed_open_edges, "open edge"), " of zero length."));
  if (counts.collapsed_inner_edges > 0)
    draft.context.warn(text("Collapsed ", counted(counts.collapsed_inner_edges, "inner edge"),
                            " of zero length. To tighten the surface there, use a crease."));
  if (counts.repeating_faces > 0)
    draft.context.note(text("Removed repeated vertices from ", counted(counts.repeating_faces, "face"), "."));
  if (counts.pinched_faces > 0)
    draft.context.warn(text("Split ", counted(counts.pinched_faces, "face"), " at a repeated vertex, such as face ",
                            counts.first_pinched,
                            ". If that is a keyhole, its hole is now covered twice: apply BuildCage first."));
  if (counts.empty_faces > 0)
    draft.context.note(
        text("Removed ", counted(counts.empty_faces, "zero-area face"), " with no loop of three distinct vertices."));
  if (counts.duplicate_faces > 0)
    draft.context.warn(text("Removed ", counted(counts.duplicate_faces, "duplicate face"), "."));
}

void close_curves(Draft& draft)
{
  Index closed = 0;
  for (Index curve = 0; curve < draft.raw.curves.size(); ++curve) {
    const Span points = draft.raw.curves[curve];
    if (points.size() < 4)
      continue;
    const Index first = points[0], last = points[points.size() - 1];
    const double tolerance = std::min(1e-6, 1e-3 * draft.side(points, draft.longest_side(points)).norm());
    closed += draft.between(first, last).norm() <= tolerance && draft.welded.join(first, last) ? 1 : 0;
  }
  if (closed > 0)
    draft.context.note(text("Closed ", counted(closed, "curve"), " whose ends coincide."));
}

void repair_curves(Draft& draft, ControlMesh& mesh)
{
  const ControlMesh& raw = draft.raw;
  Index shortened = 0;
  for (Index curve = 0; curve < raw.curves.size(); ++curve) {
    std::vector<Index> vertices;
    for (const Index point : raw.curves[curve])
      vertices.push_back(draft.welded.find(point));
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    if (vertices.size() == 3 && vertices.front() == vertices.back())
      vertices.pop_back();
    const auto apart = [&](Index vertex) { return draft.between(vertices[0], vertex).norm() > draft.negligible(0); };
    if (std::none_of(vertices.begin(), vertices.end(), apart))
      continue;
    shortened += size_of(vertices) < raw.curves[curve].size() ? 1 : 0;
    mesh.curves.add(vertices);
    mesh.curve_source.push_back(raw.curve_source.empty() ? curve : raw.curve_source[curve]);
  }
  if (shortened > 0)
    draft.context.note(text("Removed repeated vertices from ", counted(shortened, "curve"), "."));
  if (const Index removed = raw.curves.size() - mesh.curves.size(); removed > 0)
    draft.context.note(text("Removed ", counted(removed, "curve"), " of zero length."));
}

/// Whether welded points differ by more than rounding, measured against the values that are kept.
bool jumps_at_welds(Draft& draft, const Matrix& values, const std::vector<Index>& kept)
{
  double low = std::numeric_limits<double>::infinity(), high = -low;
  for (const Index point : kept)
    for (const double value : values.row(point))
      if (std::isfinite(value)) {
        low = std::min(low, value);
        high = std::max(high, value);
      }
  const double tolerance = 1e-5 * (high - low) + 2.5e-7 * std::max(-low, high);
  for (Index point = 0; point < values.rows(); ++point) {
    const Index twin = draft.welded.find(point);
    for (Index column = 0; twin != point && column < values.cols(); ++column) {
      const double a = values(point, column), b = values(twin, column);
      if (a != b && !(std::abs(a - b) <= tolerance) && !(std::isnan(a) && std::isnan(b)) &&
          std::binary_search(kept.begin(), kept.end(), twin))
        return true;
    }
  }
  return false;
}

void carry_points_and_arrays(Draft& draft, ControlMesh& mesh)
{
  const ControlMesh& raw = draft.raw;
  const std::vector<Index> kept = renumber_used_points(mesh, raw.vertex_count());
  Index unused = -size_of(kept);
  for (Index point = 0; point < raw.vertex_count(); ++point)
    unused += draft.welded.find(point) == point ? 1 : 0;
  if (unused > 0)
    draft.context.note(text("Removed ", counted(unused, "unreferenced point"), "."));

  copy_points(raw, kept, mesh);
  for (std::size_t i = 0; i < raw.point_arrays.size(); ++i) {
    draft.context.poll();
    Array& array = mesh.point_arrays[i];
    if (array.smooth && jumps_at_welds(draft, raw.point_arrays[i].values, kept)) {
      array.smooth = false;
      draft.context.note(
          text("The point array \"", array.name, "\" jumps across a joined seam, so it is not averaged."));
    }
  }
  mesh.face_arrays = rows_of_arrays(raw.face_arrays, draft.origin);
  for (const Index face : draft.origin)
    mesh.face_source.push_back(raw.source_of(face));
}

ControlMesh repaired(const ControlMesh& raw, bool merge_points, bool limit_valence, Context& context)
{
  repairs::Draft draft(raw, context);
  repairs::check_arrays(raw.point_arrays, raw.vertex_count(), "point");
  repairs::check_arrays(raw.face_arrays, raw.faces.size(), "face");
  repairs::check_arrays(raw.tag_arrays, size_of(raw.tags), "tag");
  if (merge_points)
    repairs::close_curves(draft);
  const repairs::Edges edges = repairs::repair_faces(draft, merge_points, limit_valence);
  repairs::report_counts(draft);

  ControlMesh mesh;
  mesh.keep_corners = raw.keep_corners;
  mesh.creases = repairs::checked_creases(draft, edges);
  mesh.corners = repairs::checked_corners(draft);
  repairs::carry_tags(draft, edges, mesh);
  mesh.texture_coordinates = repairs::carried_texture(draft);
  mesh.faces = std::move(draft.faces);
  repairs::repair_curves(draft, mesh);
  if (mesh.faces.size() == 0 && mesh.curves.size() == 0)
    throw InputError("No face of the mesh has an area, and no line a length. Check its points and its connectivity.");

  repairs::carry_points_and_arrays(draft, mesh);
  return mesh;
}

} // namespace
} // namespace repairs

ControlMesh repair(const ControlMesh& raw, bool merge_points, Context& context)
{
  return repairs::repaired(raw, merge_points, true, context);
}

ControlMesh repair_facets(const ControlMesh& raw, bool merge_points, Context& context)
{
  return repairs::repaired(raw, merge_points, false, context);
}

} // namespace subdiv
