#include "base/errors.h"
#include "mesh/renumber.h"
#include "mesh/repairs/steps.h"

namespace subdiv::repairs {

void carry_tags(Draft& draft, const Edges& edges, ControlMesh& mesh)
{
  const ControlMesh& raw = draft.raw;
  if (raw.tags.empty())
    return;
  std::vector<bool> on_face(raw.vertex_count());
  for (const Index vertex : draft.faces.items)
    on_face[vertex] = true;
  std::vector<Index> kept;
  for (Index index = 0; index < size_of(raw.tags); ++index) {
    const LineTag& tag = raw.tags[index];
    if (std::min(tag.from, tag.to) < 0 || std::max(tag.from, tag.to) >= raw.vertex_count())
      throw InputError(text("A tag uses the points ", tag.from, " and ", tag.to, ", but the mesh has ",
                            counted(raw.vertex_count(), "point"), ", counted from 0. Correct the tag or remove it."));
    const Index from = draft.welded.find(tag.from), to = draft.welded.find(tag.to);
    if (from == to ? on_face[from] : find_edge(edges, from, to) != no_index) {
      mesh.tags.push_back({from, to, tag.source});
      kept.push_back(index);
    }
  }
  mesh.tag_arrays = rows_of_arrays(raw.tag_arrays, kept);
  if (const Index stray = size_of(raw.tags) - size_of(kept); stray > 0)
    draft.context.note(text("Left out ", counted(stray, "tag"), " on no edge or vertex of a face."));
}

Matrix carried_texture(Draft& draft)
{
  const ControlMesh& raw = draft.raw;
  const Matrix& old = raw.texture_coordinates;
  if (old.rows() == 0)
    return {};
  if (old.rows() != size_of(raw.faces.items) || old.cols() != 2 || !old.allFinite()) {
    draft.context.note("Left out the texture coordinates, which are not two finite numbers for each corner of a face.");
    return {};
  }
  Matrix carried(size_of(draft.faces.items), 2);
  for (Index face = 0; face < draft.faces.size(); ++face) {
    draft.poll(face);
    const Span before = raw.faces[draft.origin[face]];
    const Index first = raw.faces.offsets[draft.origin[face]];
    for (Index corner = draft.faces.offsets[face]; corner < draft.faces.offsets[face + 1]; ++corner) {
      const Index vertex = draft.faces.items[corner];
      const Index* same =
          std::find_if(before.begin(), before.end(), [&](Index point) { return draft.welded.find(point) == vertex; });
      if (same != before.end()) {
        carried.row(corner) = old.row(first + (same - before.begin()));
        continue;
      }
      // A vertex that was taken over from a sliver lies on one of the sides.
      double nearest = std::numeric_limits<double>::infinity();
      for (Index side = 0; side < before.size(); ++side) {
        const Eigen::Vector3d along = draft.side(before, side), offset = draft.between(before[side], vertex);
        const double share = along.isZero(0) ? 0 : std::clamp(offset.dot(along) / along.squaredNorm(), 0.0, 1.0);
        if (const double distance = (offset - share * along).norm(); side == 0 || distance < nearest) {
          nearest = distance;
          carried.row(corner) =
              (1 - share) * old.row(first + side) + share * old.row(first + (side + 1) % before.size());
        }
      }
    }
  }
  return carried;
}

} // namespace subdiv::repairs
