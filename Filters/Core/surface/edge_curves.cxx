#include "surface/edge_curves.h"

#include "mesh/topology.h"
#include "surface/limit_surface.h"

#include <algorithm>

namespace subdiv {
namespace {

/// The directed edges of the polygons on one control face, sorted.
using DirectedEdges = std::vector<std::pair<Index, Index>>;

/// The point after `point` on the border: the edge to it is the one that no polygon walks backwards.
Index next_on_border(const DirectedEdges& edges, Index point)
{
  for (auto edge = std::lower_bound(edges.begin(), edges.end(), std::pair<Index, Index>(point, 0));
       edge != edges.end() && edge->first == point; ++edge)
    if (!std::binary_search(edges.begin(), edges.end(), std::pair(edge->second, point)))
      return edge->second;
  throw std::logic_error("the polygons of a control face have no border at one of its vertices");
}

} // namespace

EdgeCurves edge_curves(const ControlMesh& mesh, Context& context)
{
  int level = 0;
  while (level < 4 && faces_after(mesh.faces, level + 1) <= 2e5)
    ++level;
  ControlMesh bare = mesh;
  bare.point_arrays.clear();
  bare.texture_coordinates = {};
  EdgeCurves result{limit_surface(bare, {level, false, false}, context), {}};
  const Tessellation& surface = result.surface;

  DirectedEdges edges;
  std::vector<Index> curve;
  for (Index face = 0, polygon = 0; face < mesh.faces.size(); ++face) {
    context.poll();
    edges.clear();
    for (; polygon < surface.faces.size() && surface.control_face[polygon] == face; ++polygon) {
      const Span points = surface.faces[polygon];
      for (Index at = 0; at < points.size(); ++at)
        edges.emplace_back(points[at], points[(at + 1) % points.size()]);
    }
    std::sort(edges.begin(), edges.end());
    for (const Index vertex : mesh.faces[face]) {
      curve = {vertex};
      while (size_of(curve) <= 1 << level)
        curve.push_back(next_on_border(edges, curve.back()));
      result.curves.add(curve);
    }
  }
  return result;
}

} // namespace subdiv
