#include "fitting/remeshing/curvature.h"

namespace subdiv::remeshing {

std::vector<Eigen::Matrix3d> curvature_tensors(const TriangleMesh& mesh, int rings)
{
  std::vector<Eigen::Matrix3d> tensors(mesh.vertices.size(), Eigen::Matrix3d::Zero());
  std::vector<double> areas(mesh.vertices.size(), 1e-300);
  std::vector<TriangleMesh::Edge> edges = mesh.edges();
  for (auto& [a, b] : edges) {
    if (mesh.is_on_line(a, b))
      continue;
    const auto [first, second] = mesh.faces_on(a, b);
    if (mesh.faces[first].after(a, 1) != b)
      std::swap(a, b);
    const Point left = mesh.area_vector_of(first), right = mesh.area_vector_of(second);
    const Point edge = mesh.position(b) - mesh.position(a), along = edge.normalized();
    const double angle = std::atan2(left.cross(right).dot(along), left.dot(right));
    for (const Index vertex : {a, b}) {
      tensors[vertex] += angle * edge.transpose() * along;
      areas[vertex] += (left.norm() + right.norm()) / 3;
    }
  }
  for (int ring = 0; ring < rings; ++ring) {
    const std::vector<Eigen::Matrix3d> old_tensors = tensors;
    const std::vector<double> old_areas = areas;
    for (auto [a, b] : edges)
      for (int end = 0; end < 2; ++end, std::swap(a, b))
        if (mesh.vertices[b].is_free()) {
          tensors[a] += old_tensors[b];
          areas[a] += old_areas[b];
        }
  }
  for (std::size_t vertex = 0; vertex < tensors.size(); ++vertex)
    tensors[vertex] /= areas[vertex];
  return tensors;
}

} // namespace subdiv::remeshing
