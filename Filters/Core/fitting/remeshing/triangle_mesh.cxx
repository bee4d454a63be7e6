#include "fitting/remeshing/triangle_mesh.h"

#include <algorithm>

namespace subdiv::remeshing {

TriangleMesh::TriangleMesh(const Shape& shape) : shape_(&shape)
{
  for (Index vertex = 0; vertex < shape.mesh.vertex_count(); ++vertex)
    vertices.push_back({shape.denoised.points.row(vertex), 0, shape.features.nodes[vertex]});
  for (Index face = 0; face < shape.mesh.faces.size(); ++face) {
    const Span corners = shape.mesh.faces[face];
    faces.push_back({{corners[0], corners[1], corners[2]}, shape.features.patches[face]});
    for (const Index vertex : corners)
      vertices[vertex].faces.push_back(face);
  }
  for (Index number = 0; number < size_of(shape.features.lines); ++number)
    for (Index at = 0; at < size_of(line(number).edges); ++at) {
      line_edges_[{line(number).vertices[at], line(number).vertices[at + 1]}] = number;
      if (Vertex& vertex = vertices[line(number).vertices[at]]; !vertex.is_node()) {
        vertex.line = number;
        vertex.along = line(number).distances[at];
      }
    }
}

Point TriangleMesh::area_vector_of(Index face) const
{
  const auto& [a, b, c] = faces[face].corners;
  return area_vector(position(a), position(b), position(c));
}

double TriangleMesh::relative_length(Index a, Index b) const
{
  return 2 * (position(a) - position(b)).norm() / (vertices[a].size + vertices[b].size);
}

std::vector<TriangleMesh::Edge> TriangleMesh::edges() const
{
  std::vector<Edge> found;
  std::vector<Index> seen_from(vertices.size(), no_index);
  for (Index vertex = 0; vertex < size_of(vertices); ++vertex)
    for (const Index face : vertices[vertex].faces)
      for (const Index other : faces[face].corners)
        if (other > vertex && std::exchange(seen_from[other], vertex) != vertex)
          found.emplace_back(vertex, other);
  return found;
}

std::vector<Index> TriangleMesh::neighbours(Index vertex) const
{
  std::vector<Index> found;
  found.reserve(2 * vertices[vertex].faces.size());
  for (const Index face : vertices[vertex].faces)
    for (const Index other : faces[face].corners)
      if (other != vertex)
        found.push_back(other);
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::array<Index, 2> TriangleMesh::faces_on(Index a, Index b) const
{
  std::array<Index, 2> found{no_index, no_index};
  for (const Index face : vertices[a].faces)
    if (faces[face].has(b))
      found[found[0] == no_index ? 0 : 1] = face;
  return found;
}

bool TriangleMesh::is_on_line(Index a, Index b) const
{
  return !vertices[a].is_free() && !vertices[b].is_free() && line_edges_.count({a, b}) + line_edges_.count({b, a}) > 0;
}

std::pair<double, double> TriangleMesh::span(const Edge& edge) const
{
  const Line& on = line(line_edges_.at(edge));
  const double start = vertices[edge.first].is_node() ? 0 : vertices[edge.first].along;
  const double end = vertices[edge.second].is_node() ? on.length() : vertices[edge.second].along;
  return {start, on.closed && end < start ? end + on.length() : end};
}

std::pair<double, double> TriangleMesh::room(Index vertex) const
{
  std::pair<double, double> lengths;
  for (const Index other : neighbours(vertex))
    for (const Edge& edge : {Edge(other, vertex), Edge(vertex, other)})
      if (line_edges_.count(edge) > 0)
        (edge.first == other ? lengths.first : lengths.second) = span(edge).second - span(edge).first;
  return lengths;
}

void TriangleMesh::slide(Index vertex, double distance)
{
  Vertex& moved = vertices[vertex];
  moved.along = line(moved.line).wrapped(moved.along + distance);
  moved.position = line(moved.line).at(moved.along);
}

void TriangleMesh::project(Index vertex)
{
  Vertex& moved = vertices[vertex];
  moved.position = shape_->smooth_facets.nearest(moved.position, faces[moved.faces[0]].patch).position;
}

void TriangleMesh::detach(Index face, Index vertex)
{
  std::vector<Index>& around = vertices[vertex].faces;
  around.erase(std::find(around.begin(), around.end(), face));
}

void TriangleMesh::replace(Index face, Index old_vertex, Index new_vertex)
{
  std::replace(faces[face].corners.begin(), faces[face].corners.end(), old_vertex, new_vertex);
  detach(face, old_vertex);
  vertices[new_vertex].faces.push_back(face);
}

Index TriangleMesh::split(Index a, Index b)
{
  const Index middle = size_of(vertices);
  vertices.push_back({(position(a) + position(b)) / 2, (vertices[a].size + vertices[b].size) / 2});
  if (is_on_line(a, b)) {
    const Edge edge = line_edges_.count({a, b}) > 0 ? Edge(a, b) : Edge(b, a);
    const auto [start, end] = span(edge);
    vertices[middle].line = line_edges_[{edge.first, middle}] = line_edges_[{middle, edge.second}] = line_edges_[edge];
    line_edges_.erase(edge);
    slide(middle, (start + end) / 2);
  }
  for (Index face = faces_on(a, b)[0]; face != no_index; face = faces_on(a, b)[0]) {
    Face half = faces[face];
    std::replace(half.corners.begin(), half.corners.end(), a, middle);
    replace(face, b, middle);
    for (const Index vertex : half.corners)
      vertices[vertex].faces.push_back(size_of(faces));
    faces.push_back(half);
  }
  return middle;
}

bool TriangleMesh::can_collapse(Index removed, Index kept) const
{
  if (vertices[removed].is_node() || (!vertices[removed].is_free() && !is_on_line(removed, kept)))
    return false;
  // The link condition: the two may share only the neighbours that complete a face on their edge, and no edge.
  std::vector<Index> tips;
  for (const Index face : vertices[removed].faces)
    if (faces[face].has(kept))
      tips.push_back(faces[face].opposite(removed, kept));
  for (const Index tip : tips)
    if (is_on_line(removed, tip) && is_on_line(kept, tip))
      return false;
  for (const Index face : vertices[removed].faces) {
    if (faces[face].has(kept))
      continue;
    const Index next = faces[face].after(removed, 1), last = faces[face].after(removed, 2);
    for (const Index other : vertices[kept].faces) {
      const bool has_next = faces[other].has(next), has_last = faces[other].has(last);
      if ((has_next && has_last) ||
          ((has_next || has_last) && std::count(tips.begin(), tips.end(), has_next ? next : last) == 0))
        return false;
    }
  }
  return !tips.empty();
}

void TriangleMesh::collapse(Index removed, Index kept)
{
  if (const Index number = vertices[removed].line; number != no_index)
    for (const Index other : neighbours(removed)) {
      if (line_edges_.erase({removed, other}) > 0 && other != kept)
        line_edges_[{kept, other}] = number;
      if (line_edges_.erase({other, removed}) > 0 && other != kept)
        line_edges_[{other, kept}] = number;
    }
  while (!vertices[removed].faces.empty()) {
    const Index face = vertices[removed].faces.back();
    if (!faces[face].has(kept)) {
      replace(face, removed, kept);
      continue;
    }
    for (const Index vertex : faces[face].corners)
      detach(face, vertex);
    faces[face].patch = no_index;
  }
  vertices[removed].faces.shrink_to_fit();
}

bool TriangleMesh::can_flip(Index a, Index b) const
{
  const auto [first, second] = faces_on(a, b);
  return second != no_index && !is_on_line(a, b) &&
         faces_on(faces[first].opposite(a, b), faces[second].opposite(a, b))[0] == no_index;
}

void TriangleMesh::flip(Index a, Index b)
{
  const auto [first, second] = faces_on(a, b);
  const Index c = faces[first].opposite(a, b), d = faces[second].opposite(a, b);
  replace(first, b, d);
  replace(second, a, c);
}

} // namespace subdiv::remeshing
