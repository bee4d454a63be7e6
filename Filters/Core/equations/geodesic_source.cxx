#include "equations/geodesic_source.h"

#include "base/disjoint_sets.h"
#include "base/errors.h"
#include "surface/where.h"

#include <algorithm>

namespace subdiv {
namespace {

/// Flags for the vertices, and for the corners as edges and as parts of their faces.
struct SourcePicks
{
  std::vector<bool> vertices, edges, corners;
};

SourcePicks source_picks(const ControlMesh& mesh, const Where& where, const std::string& from)
{
  if (from.find_first_not_of(" \t\r\n") != std::string::npos)
    return {where.vertices(from, "From"), where.edges(from, "From"), where.holds(from, "From")};
  const std::vector<bool> none(mesh.faces.items.size());
  SourcePicks picks{std::vector<bool>(mesh.vertex_count()), none, none};
  Index highest = 0;
  where.positions().col(2).maxCoeff(&highest);
  picks.vertices[mesh.faces.items[highest]] = true;
  return picks;
}

void choose_domain(GeodesicSource& source, const Topology& topology, const SourcePicks& picks)
{
  DisjointSets parts(topology.vertex_count());
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    parts.join(topology.vertex[corner], topology.vertex[topology.next(corner)]);
  std::vector<char> has_source(topology.vertex_count());
  for (Index vertex = 0; vertex < topology.vertex_count(); ++vertex)
    if (picks.vertices[vertex])
      has_source[parts.find(vertex)] = 1;
  source.domain.resize(topology.face_count());
  for (Index corner = 0; corner < topology.corner_count(); ++corner) {
    const Index face = topology.face_of(corner);
    if (has_source[parts.find(topology.vertex[corner])])
      source.domain[face] |= picks.corners[corner] && picks.edges[corner] ? 0 : 1;
    else if (corner == topology.first_corner(face))
      source.unreached.push_back(face);
  }
}

void find_tips(GeodesicSource& source, const ControlMesh& mesh, const Topology& topology,
               const std::vector<bool>& is_picked)
{
  std::vector<int> source_sides(mesh.vertex_count()), free_sides(mesh.vertex_count());
  for (const auto& [edges, sides] : {std::pair(&source.edges, &source_sides), {&source.free_boundary, &free_sides}})
    for (const Index edge : edges->corners)
      for (const Index end : {edge, topology.next(edge)})
        ++(*sides)[topology.vertex[end]];
  Vector angles = Vector::Zero(mesh.vertex_count());
  for (Index corner = 0; corner < topology.corner_count(); ++corner) {
    const auto toward = [&](Index other) -> Eigen::RowVector3d {
      return (mesh.points.row(topology.vertex[other]) - mesh.points.row(topology.vertex[corner])).stableNormalized();
    };
    if (source.domain[topology.face_of(corner)])
      angles[topology.vertex[corner]] +=
          std::acos(std::clamp(toward(topology.next(corner)).dot(toward(topology.previous(corner))), -1.0, 1.0));
  }
  std::vector<char> is_tip(mesh.vertex_count());
  for (Index vertex = 0; vertex < mesh.vertex_count(); ++vertex) {
    // A side of the source casts straight paths over a right angle, and those along a boundary go straight on.
    const double straight = is_picked[vertex] ? source_sides[vertex] * pi / 2 : pi;
    is_tip[vertex] = (is_picked[vertex] || free_sides[vertex] == 2) && angles[vertex] > straight + pi / 3 ? 1 : 0;
    source.tip_count += is_tip[vertex];
  }
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    if (is_tip[topology.vertex[corner]] && source.domain[topology.face_of(corner)])
      source.tips.push_back(corner);
}

} // namespace

GeodesicSource geodesic_source(const ControlMesh& mesh, const Topology& topology, const std::string& from,
                               Context& context)
{
  const Where where(mesh, context);
  SourcePicks picks = source_picks(mesh, where, from);
  if (std::count(picks.vertices.begin(), picks.vertices.end(), true) == 0) {
    const Eigen::RowVector3d low = where.positions().colwise().minCoeff(),
                             high = where.positions().colwise().maxCoeff();
    throw InputError(text("From, \"", from, "\", picks no vertex. On the limit surface, the vertices span x = ", low[0],
                          " to ", high[0], ", y = ", low[1], " to ", high[1], " and z = ", low[2], " to ", high[2],
                          "."));
  }
  GeodesicSource source;
  choose_domain(source, topology, picks);
  if (std::count(source.domain.begin(), source.domain.end(), 1) == 0)
    throw InputError(text("From, \"", from,
                          "\", picks all faces of the parts that it touches, so every distance is 0. "
                          "Pick less."));

  source.cuts.resize(topology.corner_count());
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    for (Index other = edge; picks.edges[edge] && !source.cuts[other]; other = topology.across[other])
      source.cuts[other] = 1;
  std::vector<bool> is_alone = picks.vertices;
  for (Index edge = 0; edge < topology.corner_count(); ++edge) {
    if (!source.domain[topology.face_of(edge)])
      continue;
    if (source.cuts[edge]) {
      source.edges.corners.push_back(edge);
      is_alone[topology.vertex[edge]] = is_alone[topology.vertex[topology.next(edge)]] = false;
    } else if (topology.is_boundary(edge)) {
      source.free_boundary.corners.push_back(edge);
    }
  }
  const LimitBasis basis(mesh, context);
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    if (const Index face = topology.face_of(corner); source.domain[face] && is_alone[topology.vertex[corner]]) {
      source.points.places.push_back(basis.settled(Place{face}.child(corner - topology.first_corner(face))));
      is_alone[topology.vertex[corner]] = false;
    }
  find_tips(source, mesh, topology, picks.vertices);
  return source;
}

} // namespace subdiv
