#include "space/cuts.h"

#include "base/disjoint_sets.h"
#include "space/space.h"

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

/// The supports of the functions that reach a cut. Each meets a control face in one patch, and those patches are
/// joined across the edges that are not cut.
struct Supports
{
  void add_level(const SplineBasis& basis, int level, const std::vector<char>& is_cut);

  /// By DOF and control face.
  std::map<std::pair<Index, Index>, Index> patches;
  std::vector<std::pair<Index, Index>> joints;
};

void Supports::add_level(const SplineBasis& basis, int level, const std::vector<char>& is_cut)
{
  const Level& mesh = basis.surface()->hierarchy()[level];
  const Topology& topology = mesh.topology;
  const LevelBasis& functions = basis.surface()->basis(level);
  std::vector<char> reaches_cut(functions.node_count());
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    if (is_cut[corner])
      for (const Index node : functions.nodes(topology.face_of(corner)))
        reaches_cut[node] = static_cast<char>(basis.dof(level, node) >= 0);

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
}

} // namespace

Cuts::Cuts(const Space& uncut, std::vector<char> edges) : edges_(std::move(edges)), is_split_(uncut.dof_count())
{
  const SplineBasis& basis = *uncut.splines();
  const int finest = basis.cells().empty() ? -1 : basis.cells().back().level;
  Supports supports;
  std::vector<char> is_cut = edges_;
  for (int level = 0; level <= finest; ++level) {
    if (level >= basis.cells().front().level)
      supports.add_level(basis, level, is_cut);
    if (level < finest)
      is_cut = cuts_below(basis.surface()->hierarchy(), level, is_cut);
  }
  const auto& patches = supports.patches;
  DisjointSets pieces(size_of(patches));
  for (const auto& [one, other] : supports.joints)
    pieces.join(one, other);
  for (const auto& [key, patch] : patches)
    if (pieces.find(patch) != pieces.find(patches.lower_bound({key.first, 0})->second))
      is_split_[key.first] = 1;

  // A piece may lie outside the domain, or be truncated away. The first that is in use keeps the DOF's number.
  std::vector<Index> dof_of_piece(patches.size(), no_index);
  std::vector<char> is_numbered(is_split_.size());
  for (Index element = 0; element < uncut.element_count(); ++element)
    for (const Index dof : uncut.dofs(element)) {
      if (!is_split_[dof])
        continue;
      Index& number = dof_of_piece[pieces.find(patches.at({dof, uncut.control_face(element)}))];
      if (number != no_index)
        continue;
      number = std::exchange(is_numbered[dof], 1) ? dof_count() : dof;
      if (number != dof)
        copies_.push_back(dof);
    }
  for (const auto& [key, patch] : patches)
    if (is_split_[key.first])
      copy_on_face_[key_of(key.first, key.second)] = dof_of_piece[pieces.find(patch)];
}

} // namespace subdiv
