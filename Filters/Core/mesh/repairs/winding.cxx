#include "base/errors.h"
#include "mesh/repairs/steps.h"

#include <Eigen/Geometry>

#include <cmath>
#include <unordered_map>

namespace subdiv::repairs {
namespace {

/// The faces of a connected part, each wound like its first one.
class PartWinding
{
public:
  void add(const Draft& draft, Span face, bool against_first)
  {
    if (along_ + against_ == 0)
      anchor_ = face[0];
    ++(against_first ? against_ : along_);
    const Eigen::Vector3d apex = draft.between(anchor_, face[0]);
    Eigen::Vector3d normal = Eigen::Vector3d::Zero();
    for (Index i = 2; i < face.size(); ++i)
      normal += draft.between(face[0], face[i - 1]).cross(draft.between(face[0], face[i]));
    normal *= against_first ? -1 : 1;
    flux_ += apex.dot(normal);
    normal_ += normal;
    area_ += normal.norm();
    moment_ += normal.norm() * apex;
  }

  bool first_is_right() const
  {
    if (std::abs(along_ - against_) >= 0.2 * (along_ + against_))
      return along_ > against_;
    // Without a clear majority, normals point away from the centre. Moving it a little makes a flat part face up.
    const Eigen::Vector3d centre = moment_ / area_ - 1e-4 * std::sqrt(area_) * Eigen::Vector3d(1, 10, 100).normalized();
    return !(flux_ < centre.dot(normal_));
  }

private:
  Index along_ = 0, against_ = 0, anchor_ = 0;
  double flux_ = 0, area_ = 0;
  Eigen::Vector3d normal_ = Eigen::Vector3d::Zero(), moment_ = Eigen::Vector3d::Zero();
};

} // namespace

void orient_faces(Draft& draft, const Edges& edges)
{
  std::vector<std::pair<Index, Index>> clashes;
  edges.for_runs([&](const Side* sides, Index count) {
    if (count == 2 && sides[0].from == sides[1].from)
      clashes.emplace_back(sides[0].face, sides[1].face);
  });
  if (clashes.empty())
    return;

  // Item 2f is the front of face f, and 2f + 1 its back. Edges that agree go first, so that the seam of a
  // non-orientable part stays where it is.
  DisjointSets sheets(2 * draft.faces.size());
  const auto link = [&](Index a, Index b) {
    sheets.join(a, b);
    sheets.join(a ^ 1, b ^ 1);
  };
  edges.for_runs([&](const Side* sides, Index count) {
    if (count == 2 && sides[0].from != sides[1].from)
      link(2 * sides[0].face, 2 * sides[1].face);
  });
  Index seam_edges = 0;
  for (const auto& [a, b] : clashes) {
    if (sheets.find(2 * a) == sheets.find(2 * b))
      ++seam_edges;
    else
      link(2 * a, 2 * b + 1);
  }

  std::unordered_map<Index, PartWinding> parts;
  for (Index face = 0; face < draft.faces.size(); ++face) {
    draft.poll(face);
    const Index sheet = sheets.find(2 * face);
    parts[sheet / 2].add(draft, draft.faces[face], sheet % 2 == 1);
  }
  Index flipped = 0;
  for (Index face = 0; face < draft.faces.size(); ++face)
    if (const Index sheet = sheets.find(2 * face); parts[sheet / 2].first_is_right() == (sheet % 2 == 1)) {
      std::reverse(draft.faces.items.begin() + draft.faces.offsets[face] + 1,
                   draft.faces.items.begin() + draft.faces.offsets[face + 1]);
      ++flipped;
    }
  if (flipped > 0)
    draft.context.note(text("Flipped ", counted(flipped, "face"), ", so that neighbours wind alike."));
  if (seam_edges > 0)
    draft.context.note(
        text("The surface is not orientable: its normals change sign across ", counted(seam_edges, "edge"), "."));
}

} // namespace subdiv::repairs
