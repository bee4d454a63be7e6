#include "equations/shell/supports.h"

#include "algebra/eigenpairs.h"
#include "base/disjoint_sets.h"

#include <Eigen/Geometry>

#include <algorithm>

namespace subdiv::shell {
namespace {

void set_kind(Support& support, const std::string& typed, const std::string& label)
{
  std::string kind = without_spaces(typed);
  std::transform(kind.begin(), kind.end(), kind.begin(), [](unsigned char letter) { return std::tolower(letter); });
  const bool on_faces = support.edges.empty();
  support.is_symmetry = kind == "symmetry" && !on_faces;
  const std::string letters = kind == "clamped" ? "xyzr" : kind == "pinned" ? "xyz" : support.is_symmetry ? "r" : kind;
  if (letters.empty() || letters.find_first_not_of(on_faces && letters == kind ? "xyz" : "xyzr") != std::string::npos)
    throw InputError(text(label, " has the kind \"", typed, "\". Use clamped, pinned, ",
                          on_faces ? "or the components to hold, such as z or xy."
                                   : "symmetry, or the components to hold, such as yz; add r to hold the rotation."));
  for (int axis = 0; axis < 3; ++axis)
    if (letters.find("xyz"[axis]) != std::string::npos)
      support.directions.emplace_back(Eigen::Vector3d::Unit(axis));
  support.holds_rotation = !on_faces && letters.find('r') != std::string::npos;
}

Eigen::Vector3d face_normal(const ControlMesh& mesh, const Topology& topology, Index face)
{
  Eigen::Vector3d sum = Eigen::Vector3d::Zero(), offset = sum;
  for (Index corner = topology.first_corner(face); corner < topology.first_corner(face + 1); ++corner) {
    sum += offset.cross(chord_of(mesh, topology, corner));
    offset += chord_of(mesh, topology, corner);
  }
  return sum.normalized();
}

/// The runs of boundary edges from corner to corner.
std::vector<std::vector<Index>> chains_of(const std::vector<Index>& edges, const Topology& topology)
{
  DisjointSets joined(size_of(edges));
  std::map<Index, Index> edge_at;
  for (Index at = 0; at < size_of(edges); ++at)
    for (const Index vertex : {topology.vertex[edges[at]], topology.vertex[topology.next(edges[at])]})
      if (topology.vertex_sharpness[vertex] < infinitely_sharp)
        joined.join(at, edge_at.try_emplace(vertex, at).first->second);
  std::map<Index, std::vector<Index>> by_root;
  for (Index at = 0; at < size_of(edges); ++at)
    by_root[joined.find(at)].push_back(edges[at]);
  std::vector<std::vector<Index>> chains;
  chains.reserve(by_root.size());
  for (auto& entry : by_root)
    chains.push_back(std::move(entry.second));
  return chains;
}

/// The normal of the plane in which a chain lies, and which the surface crosses there at about a right angle.
Eigen::Vector3d mirror_of(const std::vector<Index>& chain, const ControlMesh& mesh, const Topology& topology,
                          const std::string& label, Context& context)
{
  Eigen::Matrix3d chords = Eigen::Matrix3d::Zero();
  Eigen::Vector3d outward = Eigen::Vector3d::Zero();
  double length = 0, bend = 0;
  for (const Index edge : chain) {
    const Index face = topology.face_of(edge);
    const Eigen::Vector3d chord = chord_of(mesh, topology, edge), normal = face_normal(mesh, topology, face);
    chords += chord * chord.transpose();
    outward += chord.cross(normal);
    length += chord.norm();
    for (Index side = topology.first_corner(face); side < topology.first_corner(face + 1); ++side)
      if (!topology.is_sharp(side))
        bend =
            std::max(bend, normal.cross(face_normal(mesh, topology, topology.face_of(topology.across[side]))).norm());
  }
  const auto [extents, axes] = dense_eigenpairs(chords);
  const bool is_straight = extents[1] < 1e-6 * extents[2];
  Eigen::Vector3d normal = is_straight ? outward.normalized() : Eigen::Vector3d(axes.col(0));
  const std::string place = point_text(mesh.points.row(topology.vertex[chain[0]]), mesh.size());
  if (extents[0] > 1e-6 * extents[2] || !(std::abs(normal.dot(outward)) > 0.5 * length))
    throw InputError(text(label, " is a symmetry, but its edges from ", place,
                          " on do not lie in one plane across the surface. Give each plane a row of its own."));

  // A straight edge leaves its plane open, and a curved cage meets that plane askew, by less than its faces bend.
  int axis = 0;
  normal.cwiseAbs().maxCoeff(&axis);
  const double tilt = normal.cross(Eigen::Vector3d::Unit(axis)).norm();
  constexpr double negligible = 1e-4;
  if (tilt < negligible)
    return Eigen::Vector3d::Unit(axis);
  if (!is_straight || tilt > bend || std::abs(axes(axis, 2)) > negligible)
    return normal;
  context.note(text(label, " mirrors the shell in a plane of constant ", "xyz"[axis], ", which the cage meets ",
                    std::round(1800 / pi * std::asin(tilt)) / 10, " degrees from a right angle."));
  return Eigen::Vector3d::Unit(axis);
}

} // namespace

std::vector<Support> supports_of(const ShellProblem& problem, const ControlMesh& mesh, const Topology& topology,
                                 Picker& picker, Context& context)
{
  std::vector<Support> supports;
  Index row = 0;
  for (const auto& [where, kind] : problem.supports) {
    const std::string label = text("Support ", row + 1);
    Support support{row++, picker.edges(where, label, "hold some of its faces with SupportedFaces"), {}};
    set_kind(support, kind, label);
    if (!support.is_symmetry)
      supports.push_back(std::move(support));
    else
      for (const std::vector<Index>& chain : chains_of(support.edges, topology))
        supports.push_back({support.row, chain, {}, {mirror_of(chain, mesh, topology, label, context)}, true, true});
  }
  for (const auto& [where, kind] : problem.supported_faces) {
    const std::string label = text("Supported faces ", row - size_of(problem.supports) + 1);
    supports.push_back({row++, {}, picker.faces(where, label)});
    set_kind(supports.back(), kind, label);
  }
  return supports;
}

Eigen::Vector3d chord_of(const ControlMesh& mesh, const Topology& topology, Index corner)
{
  return mesh.points.row(topology.vertex[topology.next(corner)]) - mesh.points.row(topology.vertex[corner]);
}

std::string point_text(const Eigen::Vector3d& point, double size)
{
  const auto tidy = [&](int axis) { return std::abs(point[axis]) < 1e-9 * size ? 0 : point[axis]; };
  return text("(", tidy(0), ", ", tidy(1), ", ", tidy(2), ")");
}

} // namespace subdiv::shell
