#include "fitting/triangulate.h"

#include "mesh/renumber.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <map>
#include <unordered_set>

namespace subdiv {
namespace {

/// Edges by both their ends.
class EdgeSet
{
public:
  void add(Index a, Index b) { keys_.insert(key_of(a, b)); }
  bool has(Index a, Index b) const { return keys_.count(key_of(a, b)) > 0; }

private:
  static std::uint64_t key_of(Index a, Index b)
  {
    return static_cast<std::uint64_t>(std::min(a, b)) << 32 ^ static_cast<std::uint64_t>(std::max(a, b));
  }

  std::unordered_set<std::uint64_t> keys_;
};

/// Clips the ears of a polygon in its own plane, those of the best shape first.
class EarClipper
{
public:
  EarClipper(const Points& points, Span face, EdgeSet& edges) : edges_(edges)
  {
    Eigen::RowVector3d normal = Eigen::RowVector3d::Zero();
    const auto spoke = [&](Index corner) -> Eigen::RowVector3d {
      return points.row(face[corner]) - points.row(face[0]);
    };
    double size = 0;
    for (Index corner = 1; corner < face.size(); ++corner)
      size = std::max(size, spoke(corner).stableNorm());
    for (Index corner = 2; corner < face.size(); ++corner)
      normal += (spoke(corner - 1) / size).cross(spoke(corner) / size);
    const Eigen::RowVector3d across = normal.unitOrthogonal(), up = normal.normalized().cross(across);
    for (Index corner = 0; corner < face.size(); ++corner)
      ring_.push_back({face[corner], Eigen::Vector2d(spoke(corner).dot(across), spoke(corner).dot(up)) / size});
    for (Index corner = 0; corner < size_of(ring_); ++corner)
      ring_[corner].quality = quality(corner);
  }

  void clip(Lists& triangles, Context& context)
  {
    const auto worse = [](const RingCorner& a, const RingCorner& b) { return a.quality < b.quality; };
    while (ring_.size() > 3) {
      if (ring_.size() % 256 == 0)
        context.poll();
      const auto ear = static_cast<Index>(std::max_element(ring_.begin(), ring_.end(), worse) - ring_.begin());
      triangles.add({at(ear - 1).vertex, at(ear).vertex, at(ear + 1).vertex});
      edges_.add(at(ear - 1).vertex, at(ear + 1).vertex);
      ring_.erase(ring_.begin() + ear);
      at(ear - 1).quality = quality(ear - 1);
      at(ear).quality = quality(ear);
    }
    triangles.add({ring_[0].vertex, ring_[1].vertex, ring_[2].vertex});
  }

private:
  struct RingCorner
  {
    Index vertex;
    Eigen::Vector2d place;
    double quality = 0;
  };

  RingCorner& at(Index corner) { return ring_[(corner + size_of(ring_)) % size_of(ring_)]; }

  static double twice_area(const Eigen::Vector2d& a, const Eigen::Vector2d& b, const Eigen::Vector2d& c)
  {
    return (b - a).x() * (c - a).y() - (b - a).y() * (c - a).x();
  }

  /// Positive for an ear.
  double quality(Index corner)
  {
    constexpr double rounding = 1e-12;
    // Where the polygon stays at a vertex or goes straight back, it covers nothing.
    if (at(corner).vertex == at(corner + 1).vertex || at(corner - 1).vertex == at(corner + 1).vertex)
      return HUGE_VAL;
    const Eigen::Vector2d a = at(corner - 1).place, b = at(corner).place, c = at(corner + 1).place;
    const double area = twice_area(a, b, c);
    // Polygons that share two sides would otherwise be cut into the same triangle.
    if (edges_.has(at(corner - 1).vertex, at(corner + 1).vertex))
      return -4;
    if (!(area > rounding))
      return area > -rounding ? -1 : -3;
    for (const RingCorner& other : ring_) {
      const Eigen::Vector2d& point = other.place;
      if (point != a && point != b && point != c && twice_area(a, b, point) > -rounding &&
          twice_area(b, c, point) > -rounding && twice_area(c, a, point) > -rounding)
        return -2;
    }
    return area / ((b - a).squaredNorm() + (c - b).squaredNorm() + (a - c).squaredNorm());
  }

  EdgeSet& edges_;
  std::vector<RingCorner> ring_;
};

} // namespace

ControlMesh triangulate(const ControlMesh& mesh, Context& context, Index most_sides)
{
  ControlMesh result = mesh;
  result.faces = {};
  result.face_source.clear();
  result.texture_coordinates = {};
  std::vector<Index> origin;
  Index most = 0;
  for (Index face = 0; face < mesh.faces.size(); ++face)
    most = std::max(most, mesh.faces[face].size());
  EdgeSet edges;
  for (Index face = 0; most > most_sides && face < mesh.faces.size(); ++face)
    for (Index corner = 0, sides = mesh.faces[face].size(); corner < sides; ++corner)
      edges.add(mesh.faces[face][corner], mesh.faces[face][(corner + 1) % sides]);
  // A duplicate face is cut as the first was, or no repair would know it for one.
  std::map<std::vector<Index>, Index> first_triangles;
  const auto sorted = [](Span face) {
    std::vector<Index> vertices(face.begin(), face.end());
    std::sort(vertices.begin(), vertices.end());
    return vertices;
  };
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    if (face % 4096 == 0)
      context.poll();
    const Span corners = mesh.faces[face];
    // Whoever reads the faces next names a point that is missing.
    const auto is_missing = [&](Index vertex) { return vertex < 0 || vertex >= mesh.vertex_count(); };
    if (corners.size() <= most_sides || std::any_of(corners.begin(), corners.end(), is_missing)) {
      result.faces.add(corners);
    } else if (const auto [first, is_new] = first_triangles.try_emplace(sorted(corners), result.faces.size()); is_new) {
      EarClipper(mesh.points, corners, edges).clip(result.faces, context);
    } else {
      for (Index at = first->second; at < first->second + corners.size() - 2; ++at)
        result.faces.add({result.faces[at][0], result.faces[at][1], result.faces[at][2]});
    }
    origin.resize(result.faces.size(), face);
    result.face_source.resize(result.faces.size(), mesh.source_of(face));
  }
  result.face_arrays = rows_of_arrays(mesh.face_arrays, origin);
  return result;
}

} // namespace subdiv
