#include "mesh/mark_creases.h"

#include "base/errors.h"
#include "mesh/repairs/edges.h"

#include <Eigen/Geometry>

#include <cmath>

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

bool is_side_picked(const Lists& faces, const std::vector<bool>& picked, const repairs::Side& side)
{
  const Span face = faces[side.face];
  const auto at = [&](Index vertex) {
    return picked[faces.offsets[side.face] + (std::find(face.begin(), face.end(), vertex) - face.begin())];
  };
  return at(side.from) && at(side.to);
}

double degrees_between(const Points& normals, const repairs::Side& first, const repairs::Side& second)
{
  // Across the seam of a non-orientable part the faces wind against each other.
  const Eigen::RowVector3d a = normals.row(first.face),
                           b = (first.from == second.from ? -1.0 : 1.0) * normals.row(second.face);
  return std::atan2(a.cross(b).norm(), a.dot(b)) * 180 / pi;
}

} // namespace

ControlMesh mark_creases(const ControlMesh& mesh, double angle, const std::vector<bool>& picked, double sharpness,
                         Context& context)
{
  if (!(angle >= 0 && angle <= 180))
    throw InputError(text("Angle = ", angle, " is out of range. Use 0 to 180 degrees."));
  if (!(sharpness >= 0))
    throw InputError(text("Sharpness = ", sharpness, " is out of range. Use 0 to 10."));
  const auto value = static_cast<float>(std::min<double>(sharpness, infinitely_sharp));
  // A margin for rounding, so that equal angles are treated alike even in single precision.
  constexpr double rounding = 1e-3;

  const Points normals = unit_face_normals(mesh);
  const repairs::Edges edges = repairs::edges_of(mesh.faces, mesh.vertex_count());
  context.poll();
  std::vector<bool> marked(edges.items.size());
  std::vector<Crease> fresh;
  bool picks_any = false;
  edges.for_runs([&](const repairs::Side* sides, Index count) {
    if (std::none_of(sides, sides + count, [&](const auto& side) { return is_side_picked(mesh.faces, picked, side); }))
      return;
    picks_any = true;
    if (count == 2 && degrees_between(normals, sides[0], sides[1]) >= angle - rounding) {
      marked[sides - edges.items.data()] = true;
      fresh.push_back({sides->from, sides->to, value});
    }
  });
  if (!picks_any)
    throw InputError("Where picks no edge. It must hold at both ends of an edge of a face, on the limit surface.");

  ControlMesh result = mesh;
  result.creases.clear();
  for (const Crease& crease : mesh.creases)
    if (!marked[repairs::find_edge(edges, crease.from, crease.to)])
      result.creases.push_back(crease);
  if (value > 0)
    result.creases.insert(result.creases.end(), fresh.begin(), fresh.end());
  context.note(fresh.empty()
                   ? text("Marked no edge: no picked edge has faces that meet at ", angle, " degrees or more.")
                   : text("Marked ", counted(size_of(fresh), "edge"), " with sharpness ", value, "."));
  return result;
}

} // namespace subdiv
