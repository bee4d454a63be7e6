#include "mesh/mark_creases.h"

#include "base/errors.h"
#include "mesh/repairs/edges.h"

#include <Eigen/Geometry>

#include <cmath>
#include <map>

namespace subdiv {
namespace {

Points unit_face_normals(const ControlMesh& mesh)
{
  Points normals = Points::Zero(mesh.faces.size(), 3);
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Span vertices = mesh.faces[face];
    const auto spoke = [&](Index i) -> Eigen::RowVector3d {
      return mesh.points.row(vertices[i]) - mesh.points.row(vertices[0]);
    };
    for (Index i = 2; i < vertices.size(); ++i)
      normals.row(face) += spoke(i - 1).cross(spoke(i));
    normals.row(face).normalize();
  }
  return normals;
}

/// A margin for rounding, so that equal angles are treated alike even in single precision.
constexpr double angle_rounding = 1e-3;

bool is_side_picked(const Lists& faces, const std::vector<bool>& picked, const repairs::Side& side)
{
  const Span face = faces[side.face];
  return picked[faces.offsets[side.face] + (std::find(face.begin(), face.end(), side.from) - face.begin())];
}

double degrees_between(const Eigen::RowVector3d& a, const Eigen::RowVector3d& b)
{
  return std::atan2(a.cross(b).norm(), a.dot(b)) * 180 / pi;
}

double degrees_between(const Points& normals, const repairs::Side& first, const repairs::Side& second)
{
  // Across the seam of a non-orientable part the faces wind against each other.
  return degrees_between(normals.row(first.face), (first.from == second.from ? -1.0 : 1.0) * normals.row(second.face));
}

/// The picked vertices at which the two sharpest edges turn by `angle` or more. Three that are equally sharp make a
/// corner already.
std::vector<Index> turning_vertices(const ControlMesh& mesh, const repairs::Edges& edges,
                                    const std::vector<bool>& picked, double angle)
{
  std::map<Index, std::vector<std::pair<float, Index>>> sharp_at;
  std::vector<float> sharpness(edges.items.size());
  for (const Crease& crease : mesh.creases)
    sharpness[repairs::find_edge(edges, crease.from, crease.to)] = crease.sharpness;
  edges.for_runs([&](const repairs::Side* side, Index count) {
    if (const float value = count == 2 ? sharpness[side - edges.items.data()] : infinitely_sharp; value > 0) {
      sharp_at[side->from].emplace_back(value, side->to);
      sharp_at[side->to].emplace_back(value, side->from);
    }
  });
  std::vector<Index> vertices;
  for (auto& [vertex, ends] : sharp_at) {
    std::sort(ends.rbegin(), ends.rend());
    if (!picked[vertex] || ends.size() < 2 || (ends.size() > 2 && ends[2].first == ends[1].first))
      continue;
    const Eigen::RowVector3d here = mesh.points.row(vertex);
    if (degrees_between(here - mesh.points.row(ends[0].second), mesh.points.row(ends[1].second) - here) >=
        angle - angle_rounding)
      vertices.push_back(vertex);
  }
  return vertices;
}

/// `vertices` are in ascending order.
void set_corners(ControlMesh& mesh, const std::vector<Index>& vertices, float sharpness)
{
  const auto is_set = [&](const Corner& corner) {
    return std::binary_search(vertices.begin(), vertices.end(), corner.vertex);
  };
  mesh.corners.erase(std::remove_if(mesh.corners.begin(), mesh.corners.end(), is_set), mesh.corners.end());
  if (sharpness > 0)
    for (const Index vertex : vertices)
      mesh.corners.push_back({vertex, sharpness});
}

} // namespace

ControlMesh mark_creases(const ControlMesh& mesh, const CreaseOptions& options, const std::vector<bool>& edges,
                         const std::vector<bool>& vertices, Context& context)
{
  const double angle = options.angle, sharpness = options.sharpness;
  if (!(options.corner_angle >= 0 && options.corner_angle <= 180))
    throw InputError(text("CornerAngle = ", options.corner_angle, " is out of range. Use 0 to 180 degrees."));
  if (!(angle >= 0 && angle <= 180))
    throw InputError(text("Angle = ", angle, " is out of range. Use 0 to 180 degrees."));
  if (!(sharpness >= 0))
    throw InputError(text("Sharpness = ", sharpness, " is out of range. Use 0 to 10."));
  const auto value = static_cast<float>(std::min<double>(sharpness, infinitely_sharp));

  const Points normals = unit_face_normals(mesh);
  const repairs::Edges all = repairs::edges_of(mesh.faces, mesh.vertex_count());
  context.poll();
  std::vector<bool> marked(all.items.size());
  std::vector<Crease> fresh;
  bool picks_any = false;
  all.for_runs([&](const repairs::Side* sides, Index count) {
    if (std::none_of(sides, sides + count, [&](const auto& side) { return is_side_picked(mesh.faces, edges, side); }))
      return;
    picks_any = true;
    if (count == 2 && degrees_between(normals, sides[0], sides[1]) >= angle - angle_rounding) {
      marked[sides - all.items.data()] = true;
      fresh.push_back({sides->from, sides->to, value});
    }
  });

  ControlMesh result = mesh;
  result.creases.clear();
  for (const Crease& crease : mesh.creases)
    if (!marked[repairs::find_edge(all, crease.from, crease.to)])
      result.creases.push_back(crease);
  if (value > 0)
    result.creases.insert(result.creases.end(), fresh.begin(), fresh.end());
  std::vector<Index> corners;
  if (options.corner_angle < 180)
    corners = turning_vertices(value > 0 ? result : mesh, all, vertices, options.corner_angle);
  set_corners(result, corners, value);

  if (!picks_any && corners.empty())
    throw InputError("Where picks no edge. It must hold at both ends of an edge of a face, on the limit surface.");
  context.note(fresh.empty()
                   ? text("Marked no edge: no picked edge has faces that meet at ", angle, " degrees or more.")
                   : text("Marked ", counted(size_of(fresh), "edge"), " with sharpness ", value, "."));
  if (options.corner_angle < 180)
    context.note(corners.empty()
                     ? text("Marked no corner: no boundary or crease turns by ", options.corner_angle,
                            " degrees or more at a picked vertex.")
                     : text("Marked ", counted(size_of(corners), "corner"), " with sharpness ", value, "."));
  return result;
}

ControlMesh mark_creases(const ControlMesh& mesh, double angle, const std::vector<bool>& picked, double sharpness,
                         Context& context)
{
  std::vector<bool> edges(mesh.faces.items.size());
  for (Index face = 0; face < mesh.faces.size(); ++face)
    for (Index first = mesh.faces.offsets[face], side = 0, sides = mesh.faces[face].size(); side < sides; ++side)
      edges[first + side] = picked[first + side] && picked[first + (side + 1) % sides];
  return mark_creases(mesh, {angle, 180, sharpness}, edges, {}, context);
}

} // namespace subdiv
