#include "fitting/remeshing/sizes.h"

#include "base/disjoint_sets.h"
#include "fitting/remeshing/curvature.h"
#include "fitting/remeshing/edge_passes.h"

#include <queue>

namespace subdiv::remeshing {
namespace {

void size_by_parts(TriangleMesh& mesh)
{
  DisjointSets parts(size_of(mesh.vertices));
  for (const TriangleMesh::Face& face : mesh.faces)
    for (const Index vertex : face.corners)
      parts.join(face.corners[0], vertex);
  std::map<Index, Eigen::AlignedBox3d> boxes;
  for (Index vertex = 0; vertex < size_of(mesh.vertices); ++vertex)
    boxes[parts.find(vertex)].extend(mesh.position(vertex).transpose());
  for (Index vertex = 0; vertex < size_of(mesh.vertices); ++vertex)
    mesh.vertices[vertex].size = std::clamp(boxes[parts.find(vertex)].diagonal().norm() / 4, 1e-9, 0.1);
}

void size_by_lines(TriangleMesh& mesh, double least)
{
  for (const auto& [edge, number] : mesh.line_edges())
    for (const Index end : {edge.first, edge.second}) {
      TriangleMesh::Vertex& vertex = mesh.vertices[end];
      const Line& line = mesh.line(number);
      const bool is_loop = line.vertices.front() == line.vertices.back();
      double size = std::min(vertex.size, std::max(is_loop ? line.length() / 7.5 : 2.5 * line.length(), least));
      while (!vertex.is_node() && size > least && line.turn(vertex.along, size) > 50 * degree)
        size *= 0.9;
      vertex.size = size;
    }
}

void size_by_curvature(TriangleMesh& mesh, double tolerance, double least)
{
  const std::vector<Eigen::Matrix3d> tensors = curvature_tensors(mesh, 2);
  for (Index vertex = 0; vertex < size_of(mesh.vertices); ++vertex) {
    const double radius = 1 / (tensors[vertex].norm() + 1e-9);
    // Near extraordinary vertices, the distance falls as the cube of the size.
    const double size = std::min(1.2 * radius, 5 * std::cbrt(tolerance * radius * radius));
    mesh.vertices[vertex].size = std::min(mesh.vertices[vertex].size, std::max(size, least));
  }
}

} // namespace

void limit_slope(TriangleMesh& mesh)
{
  const double slope = 0.3;
  std::priority_queue<std::pair<double, Index>> queue;
  for (Index vertex = 0; vertex < size_of(mesh.vertices); ++vertex)
    if (!mesh.vertices[vertex].faces.empty())
      queue.emplace(-mesh.vertices[vertex].size, vertex);
  while (!queue.empty()) {
    const auto [key, vertex] = queue.top();
    queue.pop();
    if (-key > mesh.vertices[vertex].size)
      continue;
    for (const Index face : mesh.vertices[vertex].faces)
      for (const Index other : mesh.faces[face].corners)
        if (const double size = -key + slope * (mesh.position(other) - mesh.position(vertex)).norm();
            size < mesh.vertices[other].size) {
          mesh.vertices[other].size = size;
          queue.emplace(-size, other);
        }
  }
}

TriangleMesh sized_mesh(const Shape& shape, double tolerance, Context& context)
{
  // What is smaller than this can be missed altogether, within the tolerance.
  const double least = 10 * tolerance;
  TriangleMesh mesh(shape);
  size_by_parts(mesh);
  resample(mesh, {0.01, longest_working_edge / 2, least / 20}, context);
  size_by_lines(mesh, least);
  limit_slope(mesh);
  resample(mesh, {shortest_working_edge / 2, longest_working_edge, least / 2}, context);
  size_by_curvature(mesh, tolerance, least);
  return mesh;
}

void split_to_sizes(TriangleMesh& mesh, Context& context)
{
  resample(mesh, {0.02, longest_working_edge}, context);
}

double expected_faces(const TriangleMesh& mesh)
{
  double count = 0;
  for (const TriangleMesh::Vertex& vertex : mesh.vertices)
    for (const Index face : vertex.faces)
      count += mesh.area_vector_of(face).norm() / 3 / (vertex.size * vertex.size);
  return count;
}

} // namespace subdiv::remeshing
