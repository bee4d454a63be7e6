#include "space/parts.h"

#include "base/disjoint_sets.h"

#include <Eigen/Geometry>

namespace subdiv {

Parts::Parts(const ControlMesh& mesh, const Topology& topology, const std::vector<char>& domain)
    : part_of_face(topology.face_count(), no_index)
{
  DisjointSets joined(topology.vertex_count());
  const auto in_domain = [&](Index face) { return domain.empty() || domain[face] != 0; };
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    if (in_domain(topology.face_of(corner)))
      joined.join(topology.vertex[corner], topology.vertex[topology.next(corner)]);
  std::vector<Index> part_of_set(topology.vertex_count(), no_index);
  std::vector<Eigen::AlignedBox3d> boxes;
  for (Index face = 0; face < topology.face_count(); ++face) {
    if (!in_domain(face))
      continue;
    Index& part = part_of_set[joined.find(topology.vertices(face)[0])];
    if (part == no_index) {
      part = size_of(boxes);
      boxes.emplace_back();
    }
    part_of_face[face] = part;
    for (const Index vertex : mesh.faces[face])
      boxes[part].extend(mesh.points.row(vertex).transpose());
  }
  for (const Eigen::AlignedBox3d& box : boxes)
    radii.push_back(box.sizes().maxCoeff() / 2);
}

std::vector<Index> Parts::parts_of_dofs(const Space& space) const
{
  std::vector<Index> parts(space.dof_count(), 0);
  for (Index element = 0; part_count() > 1 && element < space.element_count(); ++element)
    for (const Index dof : space.dofs(element))
      parts[dof] = part_of_face[space.control_face(element)];
  return parts;
}

} // namespace subdiv
