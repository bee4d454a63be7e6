#include "fitting/remeshing/features.h"

#include "base/disjoint_sets.h"
#include "fitting/remeshing/regions.h"

#include <algorithm>
#include <map>

namespace subdiv::remeshing {
namespace {

class FeatureFinder
{
public:
  FeatureFinder(const ControlMesh& mesh, const Topology& topology, const Denoised& denoised)
      : mesh_(mesh), topology_(topology), denoised_(denoised), kinds_(topology.corner_count(), EdgeKind::plain),
        nodes_(topology.vertex_count(), NodeKind::none)
  {
  }

  void mark_sharp_edges(double angle)
  {
    for (Index edge = 0; edge < topology_.corner_count(); ++edge)
      if (topology_.is_boundary(edge))
        kinds_[edge] = EdgeKind::boundary;
      else if (!topology_.is_manifold(edge))
        kinds_[edge] = EdgeKind::fin;
      else if (topology_.is_sharp(edge))
        kinds_[edge] = EdgeKind::crease;
      else if (dihedral_angle(edge) >= angle)
        kinds_[edge] = EdgeKind::fold;
  }

  /// Noise leaves a few triangles that fit neither side of a fold, and a mesher leaves tiny ones at a tip. Each such
  /// patch joins its main neighbour.
  void merge_specks(double negligible)
  {
    DisjointSets patches = joined_faces();
    std::vector<Index> sizes(topology_.face_count());
    std::vector<Eigen::AlignedBox3d> boxes(topology_.face_count());
    for (Index face = 0; face < topology_.face_count(); ++face) {
      ++sizes[patches.find(face)];
      for (const Index vertex : topology_.vertices(face))
        boxes[patches.find(face)].extend(denoised_.points.row(vertex).transpose());
    }
    const auto is_speck = [&](Index patch) {
      return (denoised_.noise > 0 && sizes[patch] < 20) || boxes[patch].diagonal().norm() < negligible;
    };
    const auto sides = [&](Index edge) {
      return std::pair(patches.find(topology_.face_of(edge)), patches.find(topology_.face_of(topology_.across[edge])));
    };
    std::map<std::pair<Index, Index>, std::vector<Index>> shared;
    for (Index edge = 0; edge < topology_.corner_count(); ++edge)
      if (const auto [own, other] = sides(edge); kinds_[edge] == EdgeKind::fold && is_speck(own) && own != other)
        shared[{own, other}].push_back(edge);
    std::vector<std::vector<Index>> borders;
    borders.reserve(shared.size());
    for (auto& entry : shared)
      borders.push_back(std::move(entry.second));
    std::stable_sort(borders.begin(), borders.end(), [](const auto& a, const auto& b) { return a.size() > b.size(); });
    for (const std::vector<Index>& border : borders)
      if (const auto [own, other] = sides(border[0]); own == other || is_speck(own)) {
        if (patches.join(own, other)) {
          sizes[patches.find(own)] = sizes[own] + sizes[other];
          boxes[patches.find(own)] = boxes[own].merged(boxes[other]);
        }
        for (const Index edge : border)
          set_kind(edge, EdgeKind::plain);
      }
  }

  /// Drops the folds that form no line: short ones that end in nothing, and on a noisy mesh also small loops.
  void prune_folds(Context& context)
  {
    for (bool pruned = true; std::exchange(pruned, false);) {
      context.poll();
      const std::vector<std::vector<Index>> edges_at = edges_at_vertices(EdgeKind::fold);
      const auto is_loose = [&](Index vertex) { return edges_at[vertex].size() == 1; };
      std::vector<FeatureLine> lines = trace(EdgeKind::fold);
      // Of two short branches of a fork, the longer continues the line.
      std::stable_sort(lines.begin(), lines.end(),
                       [](const Line& a, const Line& b) { return a.length() < b.length(); });
      std::vector<char> is_touched(topology_.vertex_count());
      for (const FeatureLine& line : lines) {
        const Index first = line.vertices.front(), last = line.vertices.back();
        const std::size_t least_edges = denoised_.noise > 0 ? 12 : 4;
        const bool is_short = line.length() < 0.05 || (line.edges.size() < least_edges && line.length() < 0.15);
        if (line.kind != EdgeKind::fold || !is_short || is_touched[first] || is_touched[last] ||
            !(is_loose(first) || is_loose(last) || (denoised_.noise > 0 && first == last)))
          continue;
        for (const Index edge : line.edges)
          set_kind(edge, EdgeKind::plain);
        is_touched[first] = is_touched[last] = 1;
        pruned = true;
      }
    }
  }

  void mark_corners(double angle)
  {
    const std::vector<std::vector<Index>> edges_at = edges_at_vertices(EdgeKind::fold);
    Vector angle_sums = Vector::Zero(topology_.vertex_count());
    for (Index corner = 0; corner < topology_.corner_count(); ++corner)
      angle_sums[topology_.vertex[corner]] += angle_between(vector_of(corner), -vector_of(topology_.previous(corner)));
    for (Index vertex = 0; vertex < topology_.vertex_count(); ++vertex) {
      // The tip of a cone has no sharp edge. Its opposite sides meet as the faces of a fold do.
      const bool is_tip = denoised_.noise == 0 && edges_at[vertex].empty() &&
                          angle_sums[vertex] < 2 * pi * std::cos(std::min(angle, pi / 2));
      if (is_tip || edges_at[vertex].size() > 2 || topology_.vertex_sharpness[vertex] >= infinitely_sharp)
        nodes_[vertex] = NodeKind::corner;
    }
    // A boundary may go on as a crease, so where the kind changes is no end.
    for (const FeatureLine& line : trace(EdgeKind::fold, false))
      for (const Index vertex : sharp_turns(line, angle, reach_on(line, denoised_.noise > 0)))
        nodes_[vertex] = NodeKind::corner;
  }

  void mark_borders(double angle, Context& context)
  {
    const std::vector<Index> regions = face_regions(mesh_, context);
    tags_ = tags_by_edge(mesh_);
    for (Index edge = 0; edge < topology_.corner_count(); ++edge)
      if (kinds_[edge] == EdgeKind::plain &&
          (regions[topology_.face_of(edge)] != regions[topology_.face_of(topology_.across[edge])] ||
           !winds_alike(edge) || !tags_on(edge).empty()))
        kinds_[edge] = EdgeKind::border;
    for (const LineTag& tag : mesh_.tags)
      if (tag.from == tag.to)
        mark_node(tag.from);
    for (const FeatureLine& line : trace(EdgeKind::border))
      if (line.kind == EdgeKind::border)
        for (const Index vertex : sharp_turns(line, std::min(angle, 40 * degree), reach_on(line, true)))
          mark_node(vertex);
  }

  Features finish()
  {
    Features features{{}, trace(EdgeKind::border), {}};
    for (const FeatureLine& line : features.lines)
      if (!line.closed) {
        mark_node(line.vertices.front());
        mark_node(line.vertices.back());
      }
    features.nodes = nodes_;
    DisjointSets patches = joined_faces();
    for (Index face = 0; face < topology_.face_count(); ++face)
      features.patches.push_back(patches.find(face));
    return features;
  }

private:
  Index end_of(Index edge) const { return topology_.vertex[topology_.next(edge)]; }
  Point vector_of(Index edge) const
  {
    return denoised_.points.row(end_of(edge)) - denoised_.points.row(topology_.vertex[edge]);
  }
  bool winds_alike(Index edge) const { return topology_.vertex[topology_.across[edge]] != topology_.vertex[edge]; }
  double dihedral_angle(Index edge) const
  {
    return angle_between(denoised_.normals.row(topology_.face_of(edge)),
                         (winds_alike(edge) ? 1 : -1) *
                             denoised_.normals.row(topology_.face_of(topology_.across[edge])));
  }
  void set_kind(Index edge, EdgeKind kind) { kinds_[edge] = kinds_[topology_.across[edge]] = kind; }
  void mark_node(Index vertex) { nodes_[vertex] = std::max(nodes_[vertex], NodeKind::smooth); }

  std::vector<Index> tags_on(Index edge) const
  {
    const auto found = tags_.find(std::minmax({topology_.vertex[edge], end_of(edge)}));
    return found == tags_.end() ? std::vector<Index>() : found->second;
  }

  /// A line that was drawn along whichever edges lay nearest is jagged by their length. On large facets it is meant so.
  static double reach_on(const Line& line, bool is_ragged)
  {
    const double edge = line.length() / size_of(line.edges);
    return std::max(0.008, is_ragged && edge < 0.03 ? std::min(3 * edge, 0.06) : 0);
  }

  DisjointSets joined_faces() const
  {
    DisjointSets patches(topology_.face_count());
    for (Index edge = 0; edge < topology_.corner_count(); ++edge)
      if (kinds_[edge] == EdgeKind::plain)
        patches.join(topology_.face_of(edge), topology_.face_of(topology_.across[edge]));
    return patches;
  }

  std::vector<std::vector<Index>> edges_at_vertices(EdgeKind least) const
  {
    std::vector<std::vector<Index>> edges_at(topology_.vertex_count());
    for (Index edge = 0; edge < topology_.corner_count(); ++edge)
      if (kinds_[edge] >= least && topology_.leads_edge(edge)) {
        edges_at[topology_.vertex[edge]].push_back(edge);
        edges_at[end_of(edge)].push_back(edge);
      }
    return edges_at;
  }

  /// Chains the edges from the kind `least` up. Chains end at nodes, at forks, and on request where the kind changes.
  std::vector<FeatureLine> trace(EdgeKind least, bool of_one_kind = true) const
  {
    const std::vector<std::vector<Index>> edges_at = edges_at_vertices(least);
    const auto is_end = [&](Index vertex) {
      const std::vector<Index>& edges = edges_at[vertex];
      return nodes_[vertex] != NodeKind::none || edges.size() != 2 ||
             (of_one_kind && (kinds_[edges[0]] != kinds_[edges[1]] || tags_on(edges[0]) != tags_on(edges[1])));
    };
    std::vector<FeatureLine> lines;
    std::vector<char> is_traced(topology_.corner_count());
    const auto follow = [&](Index vertex, Index edge) {
      FeatureLine line{
          {{vertex}, {}, {denoised_.points.row(vertex)}, {0}, !is_end(vertex)}, kinds_[edge], tags_on(edge)};
      while (!is_traced[edge]) {
        is_traced[edge] = 1;
        vertex = topology_.vertex[edge] + end_of(edge) - vertex;
        line.vertices.push_back(vertex);
        line.edges.push_back(edge);
        line.points.emplace_back(denoised_.points.row(vertex));
        line.distances.push_back(line.length() + std::max(vector_of(edge).norm(), 1e-12));
        if (!is_end(vertex))
          edge = edges_at[vertex][0] + edges_at[vertex][1] - edge;
      }
      lines.push_back(std::move(line));
    };
    for (const bool loops : {false, true})
      for (Index vertex = 0; vertex < topology_.vertex_count(); ++vertex)
        for (const Index edge : edges_at[vertex])
          if (!is_traced[edge] && (loops || is_end(vertex)))
            follow(vertex, edge);
    return lines;
  }

  const ControlMesh& mesh_;
  const Topology& topology_;
  const Denoised& denoised_;
  std::vector<EdgeKind> kinds_;
  std::vector<NodeKind> nodes_;
  TagsByEdge tags_;
};

} // namespace

Features find_features(const ControlMesh& mesh, const Topology& topology, const Denoised& denoised, double angle,
                       double negligible, Context& context)
{
  FeatureFinder finder(mesh, topology, denoised);
  finder.mark_sharp_edges(angle);
  finder.merge_specks(negligible);
  finder.prune_folds(context);
  finder.mark_corners(angle);
  finder.mark_borders(angle, context);
  return finder.finish();
}

} // namespace subdiv::remeshing
