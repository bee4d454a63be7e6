#include "space/cuts.h"

#include "base/disjoint_sets.h"

#include <algorithm>
#include <map>

namespace subdiv {
namespace {

/// The cut edges of the core faces one level down. A child's side 0 lies on the side of its corner, and its side 3 on
/// the one before.
std::vector<char> cuts_below(const Hierarchy& hierarchy, int level, const std::vector<char>& is_cut)
{
  const Topology& topology = hierarchy[level].topology;
  std::vector<char> below(hierarchy[level + 1].topology.corner_count());
  for (Index corner = 0; corner < topology.corner_count(); ++corner) {
    if (!is_cut[corner] || !hierarchy.is_refined({level, topology.face_of(corner)}))
      continue;
    const Cell cell{level, topology.face_of(corner)};
    const Index side = corner - topology.first_corner(cell.face);
    below[4 * hierarchy.child(cell, side).face] = 1;
    below[4 * hierarchy.child(cell, (side + 1) % hierarchy.sides(cell)).face + 3] = 1;
  }
  return below;
}

} // namespace

Cuts::Cuts(const SplineBasis& basis, std::vector<char> edges) : edges_(std::move(edges)), is_split_(basis.dof_count())
{
  const int finest = basis.cells().empty() ? -1 : basis.cells().back().level;
  std::vector<char> is_cut = edges_;
  for (int level = 0; level <= finest; ++level) {
    if (level >= basis.cells().front().level)
      split_level(basis, level, is_cut);
    if (level < finest)
      is_cut = cuts_below(basis.surface()->hierarchy(), level, is_cut);
  }
}

void Cuts::split_level(const SplineBasis& basis, int level, const std::vector<char>& is_cut)
{
  const Level& mesh = basis.surface()->hierarchy()[level];
  const Topology& topology = mesh.topology;
  const LevelBasis& functions = basis.surface()->basis(level);
  std::vector<char> reaches_cut(functions.node_count());
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    if (is_cut[corner])
      for (const Index node : functions.nodes(topology.face_of(corner)))
        reaches_cut[node] = static_cast<char>(basis.dof(level, node) >= 0);

  // A support meets a control face in one patch. Those patches are joined across the edges that are not cut.
  std::map<std::pair<Index, Index>, Index> patches;
  std::vector<std::pair<Index, Index>> joints;
  const auto patch_of = [&](Index node, Index face) {
    return patches.try_emplace({basis.dof(level, node), mesh.control_face[face]}, size_of(patches)).first->second;
  };
  for (Index face = 0; face < mesh.core_faces; ++face)
    for (const Index node : functions.nodes(face)) {
      if (!reaches_cut[node])
        continue;
      const Index own = patch_of(node, face);
      for (Index edge = topology.first_corner(face); edge < topology.first_corner(face + 1); ++edge)
        for (Index other = topology.across[edge]; other != edge && !is_cut[edge]; other = topology.across[other])
          if (const Index beside = topology.face_of(other);
              beside < mesh.core_faces && mesh.control_face[beside] != mesh.control_face[face] &&
              std::count(functions.nodes(beside).begin(), functions.nodes(beside).end(), node) > 0)
            joints.emplace_back(own, patch_of(node, beside));
    }
  DisjointSets pieces(size_of(patches));
  for (const auto& [one, other] : joints)
    pieces.join(one, other);

  // The first piece that the basis covers keeps the DOF's number.
  std::vector<Index> dof_of_piece(patches.size(), no_index), lowest_face = dof_of_piece;
  Index last_numbered = no_index;
  for (const auto& [key, patch] : patches) {
    const auto [dof, control_face] = key;
    const Index piece = pieces.find(patch);
    if (lowest_face[piece] == no_index)
      lowest_face[piece] = control_face;
    if (piece != pieces.find(patches.lower_bound({dof, 0})->second))
      is_split_[dof] = 1;
    if (!basis.covers(control_face))
      continue;
    if (dof_of_piece[piece] == no_index) {
      const bool is_copy = std::exchange(last_numbered, dof) == dof;
      dof_of_piece[piece] = is_copy ? dof_count() : dof;
      pieces_[dof_of_piece[piece]] = lowest_face[piece];
      if (is_copy)
        copies_.push_back(dof);
    }
    copy_on_face_[key_of(dof, control_face)] = dof_of_piece[piece];
  }
}

Index Cuts::piece_of(Index dof) const
{
  return is_split_[original(dof)] ? pieces_.at(dof) : no_index;
}

} // namespace subdiv
