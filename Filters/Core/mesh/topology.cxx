#include "mesh/topology.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace subdiv {
namespace {

/// The corners sorted by the two ends of their edge.
class EdgeIndex
{
public:
  EdgeIndex(const Topology& topology, Index vertex_count) : starts_(vertex_count + 2, 0)
  {
    const auto ends = [&](Index corner) {
      return std::minmax(topology.vertex[corner], topology.vertex[topology.next(corner)]);
    };
    for (Index corner = 0; corner < topology.corner_count(); ++corner)
      ++starts_[ends(corner).first + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    entries_.resize(topology.corner_count());
    for (Index corner = 0; corner < topology.corner_count(); ++corner)
      entries_[starts_[ends(corner).first + 1]++] = {ends(corner).second, corner};
    for (Index vertex = 0; vertex < vertex_count; ++vertex)
      std::sort(entries_.begin() + starts_[vertex], entries_.begin() + starts_[vertex + 1]);
  }

  void link(Buffer<Index>& across) const
  {
    for (std::size_t vertex = 0; vertex + 2 < starts_.size(); ++vertex)
      for (Index first = starts_[vertex], entry = first; entry < starts_[vertex + 1]; ++entry) {
        const bool last = entry + 1 == starts_[vertex + 1] || entries_[entry + 1].first != entries_[first].first;
        across[entries_[entry].second] = entries_[last ? first : entry + 1].second;
        if (last)
          first = entry + 1;
      }
  }

  template <class Visit>
  void for_corners(Index from, Index to, Visit visit) const
  {
    const Index low = std::min(from, to);
    for (Index entry = starts_[low]; entry < starts_[low + 1]; ++entry)
      if (entries_[entry].first == std::max(from, to))
        visit(entries_[entry].second);
  }

private:
  std::vector<Index> starts_;
  std::vector<std::pair<Index, Index>> entries_;
};

/// For how long a vertex follows the corner rule: while it is sharp itself, or three of its edges are.
/// The fraction blends the last level, and is the mean over all that wears off there, as in OpenSubdiv.
float corner_levels(float own, std::vector<float> edges)
{
  std::sort(edges.rbegin(), edges.rend());
  const float longest = std::max(own, edges.size() > 2 ? edges[2] : 0);
  if (longest == 0 || longest >= infinitely_sharp)
    return longest;
  const float whole = std::ceil(longest) - 1;
  edges.push_back(own);
  float sum = 0, count = 0;
  for (const float sharpness : edges)
    if (sharpness > whole && sharpness <= whole + 1 && sharpness < infinitely_sharp) {
      sum += sharpness - whole;
      ++count;
    }
  return whole + sum / count;
}

/// Whether the faces at a vertex form neither one sheet, nor several sheets between the same two sharp edges.
bool is_pinched(const Topology& topology, Span corners, Fan& fan)
{
  if (corners.size() == 0)
    return true;
  topology.find_fan(corners[0], fan);
  if (size_of(fan.spokes) == corners.size())
    return false;
  const auto ends = [&] {
    const Index first = topology.far_vertex(fan.spokes.front());
    const Index last = topology.far_vertex(topology.other_edge(fan.spokes.back()));
    return std::pair(std::min(first, last), std::max(first, last));
  };
  const auto shared_ends = ends();
  return shared_ends.first == shared_ends.second || std::any_of(corners.begin(), corners.end(), [&](Index corner) {
           topology.find_fan(corner, fan);
           return fan.closed || ends() != shared_ends;
         });
}

void sharpen_vertices(const ControlMesh& mesh, Topology& topology)
{
  const Index count = topology.vertex_count();
  Lists corners_at;
  corners_at.offsets.assign(count + 2, 0);
  for (const Index vertex : topology.vertex)
    ++corners_at.offsets[vertex + 2];
  std::partial_sum(corners_at.offsets.begin(), corners_at.offsets.end(), corners_at.offsets.begin());
  corners_at.items.resize(topology.corner_count());
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    corners_at.items[corners_at.offsets[topology.vertex[corner] + 1]++] = corner;

  topology.vertex_sharpness.assign(count, 0);
  for (const Corner& corner : mesh.corners)
    topology.vertex_sharpness[corner.vertex] = std::min(corner.sharpness, infinitely_sharp);
  Fan fan;
  std::vector<float> sharp_edges;
  for (Index vertex = 0; vertex < count; ++vertex) {
    const Span corners = corners_at[vertex];
    sharp_edges.clear();
    for (const Index corner : corners)
      for (const Index edge : {corner, topology.previous(corner)})
        if (topology.sharpness(edge) > 0 && topology.leads_edge(edge))
          sharp_edges.push_back(topology.sharpness(edge));
    const bool fixed = (corners.size() == 1 && mesh.keep_corners) || is_pinched(topology, corners, fan);
    float& sharpness = topology.vertex_sharpness[vertex];
    sharpness = fixed ? infinitely_sharp : corner_levels(sharpness, sharp_edges);
  }
}

} // namespace

void Topology::find_fan(Index corner, Fan& fan) const
{
  fan.spokes.clear();
  Spoke spoke{corner, corner};
  for (;;) {
    fan.spokes.push_back(spoke);
    spoke = other_edge(spoke);
    if (is_sharp(spoke.edge))
      break;
    spoke = other_face(spoke);
    if (spoke.corner == corner) {
      fan.closed = true;
      return;
    }
  }
  fan.closed = false;
  const auto ahead = static_cast<std::ptrdiff_t>(fan.spokes.size());
  for (spoke = {corner, corner}; !is_sharp(spoke.edge);) {
    spoke = other_edge(other_face(spoke));
    fan.spokes.push_back(spoke);
  }
  std::reverse(fan.spokes.begin(), fan.spokes.begin() + ahead);
  std::reverse(fan.spokes.begin(), fan.spokes.end());
}

void Topology::set_faces(Span first_corners)
{
  offsets.clear();
  corner_face.clear();
  const auto not_quad = [](Index first, Index last) { return last - first != 4; };
  if (std::adjacent_find(first_corners.begin(), first_corners.end(), not_quad) == first_corners.end())
    return;
  offsets.assign(first_corners.begin(), first_corners.end());
  corner_face.reserve(offsets.back());
  for (Index face = 0; face < face_count(); ++face)
    corner_face.insert(corner_face.end(), sides(face), face);
}

void Topology::find_vertex_corners(Index count)
{
  vertex_corner.assign(count, no_index);
  for (Index corner = corner_count() - 1; corner >= 0; --corner)
    vertex_corner[vertex[corner]] = corner;
}

Topology topology_of(const ControlMesh& mesh)
{
  Topology topology;
  topology.vertex.assign(mesh.faces.items.begin(), mesh.faces.items.end());
  topology.set_faces(mesh.faces.offsets);
  topology.find_vertex_corners(mesh.vertex_count());
  const EdgeIndex edges(topology, mesh.vertex_count());
  topology.across.resize(topology.corner_count());
  edges.link(topology.across);

  const auto sharpen = [&](Index edge, float sharpness) {
    topology.edge_sharpness.resize(topology.corner_count(), 0);
    topology.edge_sharpness[edge] = std::min(sharpness, infinitely_sharp);
  };
  for (const Crease& crease : mesh.creases)
    edges.for_corners(crease.from, crease.to, [&](Index edge) { sharpen(edge, crease.sharpness); });
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    if (topology.is_boundary(edge) || !topology.is_manifold(edge))
      sharpen(edge, infinitely_sharp);
  sharpen_vertices(mesh, topology);
  return topology;
}

double faces_after(const Lists& faces, int levels)
{
  return levels == 0 ? faces.size() : static_cast<double>(faces.items.size()) * std::pow(4.0, levels - 1);
}

} // namespace subdiv
