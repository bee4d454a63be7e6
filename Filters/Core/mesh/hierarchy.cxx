#include "mesh/hierarchy.h"

#include "mesh/excerpt.h"

#include <numeric>

namespace subdiv {

Hierarchy::Hierarchy(Topology control, Weights weights) : levels_(1), weights_(weights)
{
  Level& level = levels_[0];
  level.core_faces = control.face_count();
  level.control_face.resize(level.core_faces);
  std::iota(level.control_face.begin(), level.control_face.end(), 0);
  level.first_child.assign(level.core_faces, no_index);
  level.topology = std::move(control);
}

void Hierarchy::refine(const std::vector<Index>& faces, Context& context)
{
  Level& coarse = levels_.back();
  const bool whole = size_of(faces) == coarse.topology.face_count();
  std::vector<Index> kept = faces;
  Excerpt part;
  if (!whole) {
    const std::vector<Index> ring = ring_around(coarse.topology, faces);
    kept.insert(kept.end(), ring.begin(), ring.end());
    part = excerpt(coarse.topology, kept);
  }
  const Topology& source = whole ? coarse.topology : part.topology;

  Level fine;
  fine.topology = refined(source, context);
  fine.core_faces = source.first_corner(size_of(faces));
  fine.first_child.assign(fine.core_faces, no_index);
  fine.parent.resize(source.corner_count());
  fine.control_face.resize(source.corner_count());
  for (Index face = 0; face < source.corner_count(); ++face) {
    fine.parent[face] = kept[source.face_of(face)];
    fine.control_face[face] = coarse.control_face[fine.parent[face]];
  }
  for (Index position = 0; position < size_of(faces); ++position)
    coarse.first_child[faces[position]] = source.first_corner(position);
  if (weights_ == Weights::wanted)
    fine.subdivision = subdivision_matrix(source, fine.topology, context);
  if (!whole)
    for (Index& column : fine.subdivision.columns)
      column = part.vertices[column];
  fine.coarse_vertex_count = source.vertex_count();
  fine.coarse_vertex = std::move(part.vertices);
  levels_.push_back(std::move(fine));
}

void Hierarchy::refine_all(Context& context)
{
  std::vector<Index> faces(levels_.back().core_faces);
  std::iota(faces.begin(), faces.end(), 0);
  refine(faces, context);
}

} // namespace subdiv
