#include "fitting/remeshing/layout.h"

#include "fitting/remeshing/matching.h"

#include <algorithm>

namespace subdiv::remeshing {
namespace {

double corner_angle(const TriangleMesh& mesh, Index face, Index vertex)
{
  const TriangleMesh::Face& triangle = mesh.faces[face];
  return angle_between(mesh.position(triangle.after(vertex, 1)) - mesh.position(vertex),
                       mesh.position(triangle.after(vertex, 2)) - mesh.position(vertex));
}

/// The widest angle that a quad of a patch may have at a vertex. The limit folds at a concave corner with fewer faces
/// than right angles, and has no tangent plane at a smooth vertex with two faces, or with one beside a line.
double widest_angle(const TriangleMesh& mesh, Index vertex, Index patch)
{
  double sum = 0;
  for (const Index face : mesh.vertices[vertex].faces)
    sum += mesh.faces[face].patch == patch ? corner_angle(mesh, face, vertex) : 0;
  if (mesh.vertices[vertex].node == NodeKind::corner)
    return sum > 200 * degree ? 112 * degree : 160 * degree;
  if (mesh.vertices[vertex].is_free())
    return std::min(160 * degree, 0.47 * sum);
  return std::min(mesh.vertices[vertex].is_node() ? sum + degree : 0.9 * sum, 150 * degree);
}

/// From 1000 for a rectangle, down to 0 for a quad that is no better than two triangles.
int pairing_gain(const TriangleMesh& mesh, Index a, Index b)
{
  const auto [first, second] = mesh.faces_on(a, b);
  double skew = 0;
  for (const Index vertex : {a, b}) {
    const double angle = corner_angle(mesh, first, vertex) + corner_angle(mesh, second, vertex);
    if (angle > widest_angle(mesh, vertex, mesh.faces[first].patch))
      return 0;
    skew += std::pow(angle - pi / 2, 2);
  }
  for (const Index face : {first, second})
    skew += std::pow(corner_angle(mesh, face, mesh.faces[face].opposite(a, b)) - pi / 2, 2);
  const double twist = angle_between(mesh.area_vector_of(first), mesh.area_vector_of(second));
  return static_cast<int>(1000 * (1 - std::sqrt(skew / 4) / (80 * degree) - std::pow(twist / (100 * degree), 2)));
}

void pair_triangles(const TriangleMesh& mesh, Layout& layout)
{
  std::vector<Index> live, number_of(mesh.faces.size());
  for (Index face = 0; face < size_of(mesh.faces); ++face)
    if (mesh.faces[face].patch != no_index) {
      number_of[face] = size_of(live);
      live.push_back(face);
    }
  std::vector<Pairing> pairings;
  for (const auto& [a, b] : mesh.edges())
    if (const int gain = mesh.is_on_line(a, b) ? 0 : pairing_gain(mesh, a, b); gain > 0)
      pairings.push_back({number_of[mesh.faces_on(a, b)[0]], number_of[mesh.faces_on(a, b)[1]], gain});
  std::vector<Index> partners(live.size(), no_index);
  for (const Pairing& pairing : best_matching(size_of(live), pairings)) {
    partners[pairing.first] = pairing.second;
    partners[pairing.second] = pairing.first;
  }
  for (Index number = 0; number < size_of(live); ++number) {
    const TriangleMesh::Face& face = mesh.faces[live[number]];
    if (partners[number] == no_index) {
      layout.faces.add(Span(face.corners.data(), 3));
    } else if (partners[number] > number) {
      const TriangleMesh::Face& partner = mesh.faces[live[partners[number]]];
      const Index tip =
          *std::find_if(face.corners.begin(), face.corners.end(), [&](Index vertex) { return !partner.has(vertex); });
      const Index a = face.after(tip, 1), b = face.after(tip, 2);
      layout.faces.add({tip, a, partner.opposite(a, b), b});
    }
    layout.patches.resize(layout.faces.size(), face.patch);
  }
}

/// Moves each vertex toward the middle of its neighbours, unless that spoils a face.
class Relaxation
{
public:
  Relaxation(TriangleMesh& mesh, const Lists& faces) : mesh_(mesh), faces_(faces), faces_at_(mesh.vertices.size())
  {
    for (Index face = 0; face < faces.size(); ++face)
      for (const Index vertex : faces[face])
        faces_at_[vertex].push_back(face);
  }

  void relax(Index number)
  {
    TriangleMesh::Vertex& vertex = mesh_.vertices[number];
    if (vertex.faces.empty() || vertex.is_node())
      return;
    std::vector<Point> normals;
    Point pull = Point::Zero();
    double weights = 0;
    for (const Index face : faces_at_[number]) {
      const Span corners = faces_[face];
      const auto at = static_cast<Index>(std::find(corners.begin(), corners.end(), number) - corners.begin());
      const auto ahead = [&](Index steps) { return corners[(at + steps) % corners.size()]; };
      normals.emplace_back((mesh_.position(ahead(2)) - vertex.position)
                               .cross(mesh_.position(ahead(corners.size() - 1)) - mesh_.position(ahead(1)))
                               .normalized());
      for (const Index other : {ahead(1), ahead(corners.size() - 1)}) {
        const double weight = 1 / (vertex.size + mesh_.vertices[other].size);
        pull += weight * (mesh_.position(other) - vertex.position);
        weights += weight;
      }
    }
    const Point position = vertex.position, move = 0.7 * pull / weights;
    const double along = vertex.along, before = least_sine(number, normals);
    if (vertex.is_free()) {
      vertex.position += move;
      mesh_.project(number);
    } else {
      const auto [behind, ahead] = mesh_.room(number);
      const double distance = move.dot(mesh_.line(vertex.line).tangent(along, vertex.size / 2)) + (ahead - behind) / 4;
      mesh_.slide(number, std::clamp(distance / 2, -0.3 * behind, 0.3 * ahead));
    }
    if (least_sine(number, normals) < std::min(before, 0.6)) {
      vertex.position = position;
      vertex.along = along;
    }
  }

private:
  /// Over all corners of the faces at a vertex, seen along `normals`.
  double least_sine(Index vertex, const std::vector<Point>& normals) const
  {
    double least = 1;
    for (std::size_t at = 0; at < normals.size(); ++at) {
      const Span corners = faces_[faces_at_[vertex][at]];
      const auto side = [&](Index corner) -> Point {
        return (mesh_.position(corners[(corner + 1) % corners.size()]) -
                mesh_.position(corners[corner % corners.size()]))
            .normalized();
      };
      for (Index corner = 0; corner < corners.size(); ++corner)
        least = std::min(least, side(corner).cross(side(corner + 1)).dot(normals[at]));
    }
    return least;
  }

  TriangleMesh& mesh_;
  const Lists& faces_;
  std::vector<std::vector<Index>> faces_at_;
};

} // namespace

Layout quad_layout(TriangleMesh mesh, Context& context)
{
  Layout layout;
  pair_triangles(mesh, layout);
  Relaxation relaxation(mesh, layout.faces);
  for (int pass = 0; pass < 4; ++pass) {
    context.poll();
    for (Index vertex = 0; vertex < size_of(mesh.vertices); ++vertex)
      relaxation.relax(vertex);
  }

  std::vector<Index> used, number_of(mesh.vertices.size());
  for (Index vertex = 0; vertex < size_of(mesh.vertices); ++vertex)
    if (!mesh.vertices[vertex].faces.empty()) {
      number_of[vertex] = size_of(used);
      used.push_back(vertex);
    }
  layout.points.resize(size_of(used), 3);
  for (const Index vertex : used) {
    layout.points.row(number_of[vertex]) = mesh.position(vertex);
    if (mesh.vertices[vertex].is_node())
      layout.nodes[vertex] = number_of[vertex];
  }
  for (Index& vertex : layout.faces.items)
    vertex = number_of[vertex];
  for (const auto& [edge, line] : mesh.line_edges())
    layout.line_edges.push_back(
        {number_of[edge.first], number_of[edge.second], line, mesh.span(edge).first, mesh.span(edge).second});
  return layout;
}

} // namespace subdiv::remeshing
