#include "mesh/curves.h"
#include "mesh/renumber.h"

#include <algorithm>
#include <utility>

namespace subdiv {
namespace {

/// Gives each further use of a vertex a copy of it, and adds the copy's original to `points`.
void unshare_vertices(Lists& curves, std::vector<Index>& points)
{
  enum class Use : std::uint8_t
  {
    none,
    end,
    inner
  };
  std::vector<Use> first_use(points.size(), Use::none);
  for (Index curve = 0; curve < curves.size(); ++curve) {
    const bool closed = is_closed_curve(curves[curve]);
    const Index first = curves.offsets[curve], last = curves.offsets[curve + 1] - 1;
    for (Index item = first; item <= (closed ? last - 1 : last); ++item) {
      Index& vertex = curves.items[item];
      const Use use = !closed && (item == first || item == last) ? Use::end : Use::inner;
      if (first_use[vertex] == Use::none) {
        first_use[vertex] = use;
      } else if (use == Use::inner || first_use[vertex] == Use::inner) {
        points.push_back(points[vertex]);
        vertex = size_of(points) - 1;
      }
    }
    if (closed)
      curves.items[last] = curves.items[first];
  }
}

} // namespace

ControlMesh take_curves(ControlMesh& mesh)
{
  ControlMesh curves;
  if (mesh.curves.size() == 0)
    return curves;
  curves.curves = std::exchange(mesh.curves, {});
  curves.curve_source = std::exchange(mesh.curve_source, {});
  std::vector<Index> points = renumber_used_points(curves, mesh.vertex_count());
  unshare_vertices(curves.curves, points);
  copy_points(mesh, points, curves);
  copy_points(mesh, renumber_used_points(mesh, mesh.vertex_count()), mesh);
  return curves;
}

Lists append_curves(const ControlMesh& curves, Points& points, std::vector<Array>& point_arrays)
{
  Lists moved = curves.curves;
  if (moved.size() == 0)
    return moved;
  const auto known = static_cast<Index>(points.rows());
  const Index added = curves.vertex_count();
  for (Index& vertex : moved.items)
    vertex += known;
  points.conservativeResize(known + added, 3);
  points.bottomRows(added) = curves.points;

  for (Array& array : point_arrays) {
    array.values.conservativeResize(known + added, array.values.cols());
    array.values.bottomRows(added).setZero();
  }
  for (const Array& array : curves.point_arrays) {
    auto twin = std::find_if(point_arrays.begin(), point_arrays.end(),
                             [&](const Array& other) { return other.name == array.name; });
    if (twin == point_arrays.end())
      twin = point_arrays.insert(twin, {array.name, Matrix::Zero(known + added, array.values.cols()), array.smooth});
    // A computed array, such as Normals, may have taken the name of one of another width.
    if (twin->values.cols() == array.values.cols())
      twin->values.bottomRows(added) = array.values;
  }
  return moved;
}

} // namespace subdiv
