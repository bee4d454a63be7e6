#include "mesh/refine.h"

#include <algorithm>
#include <array>

namespace subdiv {
namespace {

/// Writes the masks of Catmull and Clark, with the semi-sharp rules of DeRose, Kass and Truong (1998).
class Masks
{
public:
  Masks(const Topology& topology, SparseRows& rows) : topology_(topology), rows_(rows) {}

  void face_point(Index face, double share)
  {
    const Span vertices = topology_.vertices(face);
    for (const Index vertex : vertices)
      rows_.add(vertex, share / vertices.size());
  }

  void edge_point(Index edge)
  {
    const double smooth = 1 - std::min(topology_.sharpness(edge), 1.0F);
    for (const Index end : {edge, topology_.next(edge)})
      rows_.add_new(topology_.vertex[end], 0.5 - smooth / 4);
    if (smooth > 0)
      for (const Index side : {edge, topology_.across[edge]})
        face_point(topology_.face_of(side), smooth / 4);
  }

  void vertex_point(Index vertex)
  {
    const float corner = std::min(topology_.vertex_sharpness[vertex], 1.0F);
    rows_.add_new(vertex, corner);
    if (corner == 1)
      return;
    topology_.find_fan(topology_.vertex_corner[vertex], fan_);

    // While a corner wears off, it blends with the rule of the next level.
    const float threshold = corner > 0 ? 1 : 0;
    std::array<Index, 2> ends{};
    int sharp = 0, fading = 0;
    double fade = 0;
    const auto look_at = [&](Spoke spoke) {
      const float sharpness = topology_.sharpness(spoke.edge);
      const Index end = topology_.far_vertex(spoke);
      if (sharpness <= threshold || sharp == 2 || (sharp == 1 && end == ends[0]))
        return;
      ends[sharp++] = end;
      if (sharpness <= 1) {
        fade += sharpness;
        ++fading;
      }
    };
    if (!topology_.edge_sharpness.empty())
      std::for_each(fan_.spokes.begin(), fan_.spokes.end(), look_at);
    if (!fan_.closed)
      look_at(topology_.other_edge(fan_.spokes.back()));

    const double crease = sharp < 2 ? 0 : fading == 0 ? 1 : fade / fading;
    if (crease > 0)
      crease_rule(vertex, ends, (1.0 - corner) * crease);
    if (crease < 1)
      smooth_rule(vertex, (1.0 - corner) * (1 - crease));
  }

private:
  void crease_rule(Index vertex, const std::array<Index, 2>& ends, double share)
  {
    rows_.add(vertex, 0.75 * share);
    for (const Index end : ends)
      rows_.add(end, 0.125 * share);
  }

  void smooth_rule(Index vertex, double share)
  {
    const double valence = size_of(fan_.spokes);
    const double each = share / (valence * valence);
    rows_.add(vertex, share * (valence - 2) / valence);
    for (const Spoke spoke : fan_.spokes) {
      rows_.add(topology_.far_vertex(spoke), each);
      face_point(topology_.face_of(spoke.corner), each);
    }
  }

  const Topology& topology_;
  SparseRows& rows_;
  Fan fan_;
};

} // namespace

Topology refined(const Topology& coarse, Context& context)
{
  const Index corners = coarse.corner_count();
  const Index first_face_point = coarse.vertex_count();
  Topology fine;
  fine.vertex_corner.resize(first_face_point + coarse.face_count() + corners);
  Index* vertex_corner = fine.vertex_corner.data();
  Index count = 0;
  for (const Index corner : coarse.vertex_corner)
    vertex_corner[count++] = corner == no_index ? no_index : 4 * corner;
  for (Index face = 0; face < coarse.face_count(); ++face)
    vertex_corner[count++] = 4 * coarse.first_corner(face) + 2;
  Buffer<Index> edge_point(corners, no_index);
  for (Index edge = 0; edge < corners; ++edge) {
    if (edge_point[edge] != no_index)
      continue;
    for (Index side = edge; edge_point[side] == no_index; side = coarse.across[side])
      edge_point[side] = count;
    vertex_corner[count++] = 4 * edge + 1;
  }
  fine.vertex_corner.resize(count);

  fine.vertex_sharpness.assign(fine.vertex_count(), 0);
  std::transform(coarse.vertex_sharpness.begin(), coarse.vertex_sharpness.end(), fine.vertex_sharpness.begin(), worn);
  fine.vertex.resize(std::size_t{4} * corners);
  fine.across.resize(fine.vertex.size());
  fine.edge_sharpness.resize(coarse.edge_sharpness.empty() ? 0 : fine.vertex.size());
  context.for_ranges(corners, 16384, [&](Index begin, Index end, int) {
    for (Index corner = begin; corner < end; ++corner) {
      const Index before = coarse.previous(corner), after = coarse.next(corner);
      const auto half_across = [&](Index edge) {
        const Index beyond = coarse.across[edge];
        return coarse.vertex[beyond] == coarse.vertex[corner] ? 4 * beyond : 4 * coarse.next(beyond) + 3;
      };
      const Index first = 4 * corner;
      fine.vertex[first] = coarse.vertex[corner];
      fine.vertex[first + 1] = edge_point[corner];
      fine.vertex[first + 2] = first_face_point + coarse.face_of(corner);
      fine.vertex[first + 3] = edge_point[before];
      fine.across[first] = half_across(corner);
      fine.across[first + 1] = 4 * after + 2;
      fine.across[first + 2] = 4 * before + 1;
      fine.across[first + 3] = half_across(before);
      if (!fine.edge_sharpness.empty()) {
        fine.edge_sharpness[first] = worn(coarse.edge_sharpness[corner]);
        fine.edge_sharpness[first + 1] = fine.edge_sharpness[first + 2] = 0;
        fine.edge_sharpness[first + 3] = worn(coarse.edge_sharpness[before]);
      }
    }
  });
  return fine;
}

SparseRows subdivision_matrix(const Topology& coarse, const Topology& fine, Context& context)
{
  const Index first_face_point = coarse.vertex_count();
  const Index first_edge_point = first_face_point + coarse.face_count();
  return build_rows(fine.vertex_count(), context, [&](Index begin, Index end, SparseRows& rows) {
    Masks masks(coarse, rows);
    for (Index vertex = begin; vertex < end; ++vertex) {
      if (vertex < first_face_point)
        masks.vertex_point(vertex);
      else if (vertex < first_edge_point)
        masks.face_point(vertex - first_face_point, 1);
      else
        masks.edge_point(fine.vertex_corner[vertex] / 4);
      rows.end_row();
    }
  });
}

} // namespace subdiv
