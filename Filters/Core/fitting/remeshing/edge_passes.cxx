#include "fitting/remeshing/edge_passes.h"

#include "base/memory.h"

#include <algorithm>

namespace subdiv::remeshing {
namespace {

using Edge = TriangleMesh::Edge;

class EdgePasses
{
public:
  /// Triangles may turn by up to `turn` in one step.
  EdgePasses(TriangleMesh& mesh, const EdgeRange& range, double turn, Context& context)
      : mesh_(mesh), range_(range), least_cosine_(std::cos(turn)), context_(context)
  {
  }

  /// Returns the new vertices.
  std::vector<Index> split_long()
  {
    const std::vector<Edge> edges = ranked([&](Index a, Index b) {
      return mesh_.relative_length(a, b) > range_.longest ? -(mesh_.position(a) - mesh_.position(b)).norm() : HUGE_VAL;
    });
    require_memory(1500.0 * size_of(edges), "Remeshing", "Raise Tolerance, or lower NumberOfFaces.");
    std::vector<Index> added;
    for (const auto& [a, b] : edges) {
      poll();
      added.push_back(mesh_.split(a, b));
    }
    return added;
  }

  Index collapse_short()
  {
    Index count = 0;
    for (auto [a, b] : ranked([&](Index from, Index to) {
           const double length = mesh_.relative_length(from, to);
           return length < range_.shortest && (mesh_.position(from) - mesh_.position(to)).norm() < range_.floor
                      ? length
                      : HUGE_VAL;
         })) {
      poll();
      for (int end = 0; end < 2; ++end, std::swap(a, b))
        if (mesh_.can_collapse(b, a) && keeps_shape(b, a)) {
          mesh_.collapse(b, a);
          ++count;
          break;
        }
    }
    return count;
  }

  /// A flip may move the surface by `deviation` times the size.
  void flip_to_delaunay(double deviation)
  {
    std::vector<Edge> stack = mesh_.edges();
    // On a curved surface, flips can go round in a circle.
    for (std::size_t budget = 5 * stack.size(); !stack.empty() && budget > 0;) {
      poll();
      const auto [a, b] = stack.back();
      stack.pop_back();
      const auto [first, second] = mesh_.faces_on(a, b);
      if (second == no_index)
        continue;
      const Index c = mesh_.faces[first].opposite(a, b), d = mesh_.faces[second].opposite(a, b);
      if (!gains_by_flip(a, b, c, d, deviation * mesh_.vertices[a].size) || !mesh_.can_flip(a, b))
        continue;
      mesh_.flip(a, b);
      stack.insert(stack.end(), {{a, c}, {c, b}, {b, d}, {d, a}});
      --budget;
    }
  }

private:
  void poll()
  {
    if (++steps_ % 4096 == 0)
      context_.poll();
  }

  /// The edges of finite rank, in its order.
  template <class Rank>
  std::vector<Edge> ranked(const Rank& rank) const
  {
    std::vector<std::pair<double, Edge>> ranks;
    for (const Edge& edge : mesh_.edges())
      if (const double value = rank(edge.first, edge.second); value < HUGE_VAL)
        ranks.emplace_back(value, edge);
    std::sort(ranks.begin(), ranks.end());
    std::vector<Edge> edges;
    edges.reserve(ranks.size());
    for (const auto& entry : ranks)
      edges.push_back(entry.second);
    return edges;
  }

  bool keeps_shape(Index removed, Index kept) const
  {
    Point mean = Point::Zero();
    for (const Index face : mesh_.vertices[removed].faces)
      mean += mesh_.area_vector_of(face);
    for (const Index face : mesh_.vertices[removed].faces) {
      if (mesh_.faces[face].has(kept))
        continue;
      const Index next = mesh_.faces[face].after(removed, 1), last = mesh_.faces[face].after(removed, 2);
      const Point before = mesh_.area_vector_of(face);
      const Point after = area_vector(mesh_.position(kept), mesh_.position(next), mesh_.position(last));
      const auto agrees = [&](const Point& with) {
        return after.dot(with) > least_cosine_ * after.norm() * with.norm();
      };
      if (after.norm() < 1e-3 * before.norm() ||
          !(agrees(before) || (mesh_.vertices[removed].is_free() && agrees(mean))))
        return false;
      for (const Index other : {next, last})
        if (mesh_.relative_length(kept, other) > std::max(range_.longest, mesh_.relative_length(removed, other)))
          return false;
    }
    return true;
  }

  bool gains_by_flip(Index from, Index to, Index left, Index right, double deviation) const
  {
    const Point &a = mesh_.position(from), &b = mesh_.position(to), &c = mesh_.position(left),
                &d = mesh_.position(right);
    const Point first = area_vector(a, b, c), second = area_vector(b, a, d);
    const double areas = first.norm() * second.norm();
    const bool is_overturned = first.dot(second) < -0.7 * areas;
    // The sine of the sum of the opposite angles, times their four sides.
    const double sine = first.norm() * (a - d).dot(b - d) + second.norm() * (a - c).dot(b - c);
    if (sine >= -1e-9 * areas && !is_overturned)
      return false;
    const Point third = area_vector(c, a, d), fourth = area_vector(d, b, c);
    const double after = third.normalized().dot(fourth.normalized());
    if (std::abs((b - a).cross(d - c).normalized().dot(c - a)) > deviation)
      return false;
    return is_overturned ? after > 0 : after > std::min(least_cosine_, first.normalized().dot(second.normalized()));
  }

  TriangleMesh& mesh_;
  EdgeRange range_;
  double least_cosine_;
  Context& context_;
  unsigned steps_ = 0;
};

/// Moves the free corners of triangles that are flat or face the wrong way to the middle of their neighbours.
bool untangle(TriangleMesh& mesh)
{
  bool moved = false;
  for (Index face = 0; face < size_of(mesh.faces); ++face) {
    if (mesh.faces[face].patch == no_index)
      continue;
    const auto& [a, b, c] = mesh.faces[face].corners;
    const Point centre = (mesh.position(a) + mesh.position(b) + mesh.position(c)) / 3;
    const Index facet = mesh.shape().smooth_facets.nearest(centre, mesh.faces[face].patch).facet;
    const double squares = (mesh.position(a) - centre).squaredNorm() + (mesh.position(b) - centre).squaredNorm() +
                           (mesh.position(c) - centre).squaredNorm();
    if (mesh.area_vector_of(face).dot(mesh.shape().denoised.normals.row(facet)) > 0.08 * squares)
      continue;
    for (const Index vertex : {a, b, c}) {
      if (!mesh.vertices[vertex].is_free())
        continue;
      const std::vector<Index> ring = mesh.neighbours(vertex);
      mesh.vertices[vertex].position.setZero();
      for (const Index other : ring)
        mesh.vertices[vertex].position += mesh.position(other) / size_of(ring);
      mesh.project(vertex);
      moved = true;
    }
  }
  return moved;
}

} // namespace

void resample(TriangleMesh& mesh, const EdgeRange& range, Context& context)
{
  EdgePasses passes(mesh, range, 30 * degree, context);
  for (int pass = 0; pass < 40; ++pass) {
    const Index changes = size_of(passes.split_long()) + passes.collapse_short();
    passes.flip_to_delaunay(0.02);
    if (changes == 0)
      break;
  }
}

void tidy(TriangleMesh& mesh, Context& context)
{
  EdgePasses passes(mesh, {0.5, 1.9}, 70 * degree, context);
  for (int pass = 0; pass < 5; ++pass) {
    passes.flip_to_delaunay(0.3);
    const bool moved = untangle(mesh);
    const Index collapsed = passes.collapse_short();
    passes.flip_to_delaunay(0.3);
    const std::vector<Index> added = passes.split_long();
    for (const Index vertex : added)
      if (mesh.vertices[vertex].is_free())
        mesh.project(vertex);
    if (!moved && collapsed == 0 && added.empty())
      break;
  }
  passes.flip_to_delaunay(0.3);
}

} // namespace subdiv::remeshing
