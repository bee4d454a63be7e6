#include "surface/nesting.h"

#include "mesh/topology.h"
#include "surface/limit_surface.h"

#include <Eigen/Geometry>

#include <algorithm>

namespace subdiv {
namespace {

struct ClosedPart
{
  double volume = 0;
  Eigen::AlignedBox3d box = {};
  std::vector<Index> polygons = {};
};

/// The parts that have a volume, in the order in which their boxes start along x.
std::vector<ClosedPart> closed_parts(const Points& points, const Lists& polygons, const std::vector<Index>& part_of,
                                     const Vector& volumes)
{
  std::vector<ClosedPart> parts;
  std::vector<Index> places(volumes.size(), no_index);
  for (Index polygon = 0; polygon < polygons.size(); ++polygon) {
    const Index part = part_of[polygon];
    if (volumes[part] == 0)
      continue;
    if (places[part] == no_index) {
      places[part] = size_of(parts);
      parts.push_back({volumes[part]});
    }
    parts[places[part]].polygons.push_back(polygon);
    for (const Index point : polygons[polygon])
      parts[places[part]].box.extend(points.row(point).transpose());
  }
  std::sort(parts.begin(), parts.end(),
            [](const ClosedPart& left, const ClosedPart& right) { return left.box.min().x() < right.box.min().x(); });
  return parts;
}

/// Calls visit(first, second) for the parts whose boxes meet.
template <class Visit>
void for_meeting_parts(const std::vector<ClosedPart>& parts, const Visit& visit)
{
  for (Index first = 0; first < size_of(parts); ++first)
    for (Index second = first + 1; second < size_of(parts) && parts[second].box.min().x() <= parts[first].box.max().x();
         ++second)
      if (parts[first].box.intersects(parts[second].box))
        visit(first, second);
}

/// Whether the ray from the origin along x passes through a triangle. Of two that share an edge, it passes one.
bool ray_crosses(const std::array<Eigen::RowVector3d, 3>& corners)
{
  bool within = false;
  for (int side = 0; side < 3; ++side) {
    const Eigen::RowVector3d &from = corners[side], &to = corners[(side + 1) % 3];
    if ((from.z() > 0) == (to.z() > 0))
      continue;
    const Eigen::RowVector3d &low = from.z() > 0 ? to : from, &high = from.z() > 0 ? from : to;
    within ^= low.y() * high.z() > high.y() * low.z();
  }
  if (!within)
    return false;
  const Eigen::RowVector3d across = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
  return across.dot(corners[0]) * across.x() > 0;
}

bool part_contains(const ClosedPart& part, const Tessellation& surface, const Eigen::RowVector3d& point)
{
  bool inside = false;
  for (const Index polygon : part.polygons) {
    const Span corners = surface.faces[polygon];
    const auto at = [&](Index corner) { return (surface.points.row(corners[corner]) - point).eval(); };
    for (Index corner = 2; corner < corners.size(); ++corner)
      inside ^= ray_crosses({at(0), at(corner - 1), at(corner)});
  }
  return inside;
}

bool is_cavity_of(const ClosedPart& inner, const ClosedPart& outer, const Tessellation& surface)
{
  if (std::abs(inner.volume) >= (1 - 1e-9) * std::abs(outer.volume) || !outer.box.contains(inner.box))
    return false;
  const Index samples = std::min(size_of(inner.polygons), 16);
  Index inside = 0;
  for (Index sample = 0; sample < samples; ++sample) {
    const Index polygon = inner.polygons[sample * inner.polygons.size() / samples];
    inside += part_contains(outer, surface, surface.points.row(surface.faces[polygon][0])) ? 1 : 0;
  }
  // The polygons of a very thin wall may cross where its limit surfaces do not. Then the winding has to tell.
  return inside == samples || (inside > 0 && inner.volume * outer.volume < 0);
}

} // namespace

double enclosed_volume(const ControlMesh& mesh, const std::vector<Index>& part_of_face, const Vector& volumes,
                       Context& context)
{
  bool any_meet = false;
  for_meeting_parts(closed_parts(mesh.points, mesh.faces, part_of_face, volumes),
                    [&](Index, Index) { any_meet = true; });
  if (!any_meet)
    return volumes.cwiseAbs().sum();

  int level = 0;
  while (level < 4 && faces_after(mesh.faces, level + 1) < 5e4)
    ++level;
  const Tessellation surface = limit_surface(mesh, {level, false, false}, context);
  std::vector<Index> part_of_polygon = surface.control_face;
  for (Index& part : part_of_polygon)
    part = part_of_face[part];
  const std::vector<ClosedPart> parts = closed_parts(surface.points, surface.faces, part_of_polygon, volumes);
  std::vector<char> is_cavity(parts.size());
  for_meeting_parts(parts, [&](Index first, Index second) {
    context.poll();
    for (const auto& [inner, outer] : {std::pair(first, second), std::pair(second, first)})
      is_cavity[inner] ^= is_cavity_of(parts[inner], parts[outer], surface) ? 1 : 0;
  });
  double total = 0;
  for (Index part = 0; part < size_of(parts); ++part)
    total += is_cavity[part] ? -std::abs(parts[part].volume) : std::abs(parts[part].volume);
  return total;
}

} // namespace subdiv
