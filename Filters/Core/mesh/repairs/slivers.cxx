#include "base/errors.h"
#include "mesh/repairs/steps.h"

#include <Eigen/Geometry>

#include <map>

namespace subdiv::repairs {
namespace {

bool is_sliver(const Draft& draft, Span face)
{
  const Index start = draft.longest_side(face);
  const Eigen::Vector3d axis = draft.side(face, start);
  const double length = axis.norm(), limit = draft.negligible(length) * length;
  return std::all_of(face.begin(), face.end(), [&](Index vertex) {
    return draft.between(face[start], vertex).cross(axis).squaredNorm() <= limit * limit;
  });
}

/// The faces around the slivers, in a form that can be edited.
class SliverPatch
{
public:
  SliverPatch(const Draft& draft, const std::vector<Index>& slivers) : draft_(draft)
  {
    std::vector<bool> touched(draft.raw.vertex_count());
    for (const Index sliver : slivers)
      for (const Index vertex : draft.faces[sliver])
        touched[vertex] = true;
    for (Index face = 0; face < draft.faces.size(); ++face) {
      draft.poll(face);
      const Span vertices = draft.faces[face];
      if (std::any_of(vertices.begin(), vertices.end(), [&](Index vertex) { return touched[vertex]; }))
        replace(face, {vertices.begin(), vertices.end()});
    }
  }

  /// Merges the sliver into the face across its longest side. Returns whether that was possible.
  bool remove(Index sliver)
  {
    std::vector<Index> path = faces[sliver];
    std::rotate(path.begin(), path.begin() + draft_.longest_side(path) + 1, path.end());
    const std::vector<Index>& sharing = faces_at(path.back(), path.front());
    if (sharing.size() == 2) {
      if (!splice(sharing[0] == sliver ? sharing[1] : sharing[0], path))
        return false;
    } else if (sharing.size() > 2) {
      for (std::size_t i = 1; i < path.size(); ++i)
        if (faces_at(path[i - 1], path[i]).size() == 2)
          return false;
    }
    replace(sliver, {});
    return true;
  }

  std::map<Index, std::vector<Index>> faces;

private:
  std::vector<Index>& faces_at(Index a, Index b) { return faces_at_[std::minmax(a, b)]; }

  void replace(Index face, std::vector<Index> vertices)
  {
    std::vector<Index>& stored = faces[face];
    for (std::size_t i = 0; i < stored.size(); ++i) {
      std::vector<Index>& sharing = faces_at(stored[i], stored[(i + 1) % stored.size()]);
      sharing.erase(std::find(sharing.begin(), sharing.end(), face));
    }
    stored = std::move(vertices);
    for (std::size_t i = 0; i < stored.size(); ++i)
      faces_at(stored[i], stored[(i + 1) % stored.size()]).push_back(face);
  }

  /// Puts `path` in place of the side of `face` that joins its ends, unless that makes an invalid face.
  bool splice(Index face, std::vector<Index> path)
  {
    std::vector<Index> vertices = faces[face];
    if (size_of(vertices) + size_of(path) - 2 > max_face_sides ||
        std::find_first_of(path.begin() + 1, path.end() - 1, vertices.begin(), vertices.end()) != path.end() - 1)
      return false;
    const auto position = [&](Index vertex) {
      return std::find(vertices.begin(), vertices.end(), vertex) - vertices.begin();
    };
    if ((position(path.front()) + 1) % size_of(vertices) != position(path.back()))
      std::reverse(path.begin(), path.end());
    vertices.insert(vertices.begin() + position(path.front()) + 1, path.begin() + 1, path.end() - 1);
    replace(face, std::move(vertices));
    return true;
  }

  const Draft& draft_;
  std::map<std::pair<Index, Index>, std::vector<Index>> faces_at_;
};

} // namespace

bool remove_slivers(Draft& draft)
{
  std::vector<Index> slivers;
  for (Index face = 0; face < draft.faces.size(); ++face) {
    draft.poll(face);
    if (is_sliver(draft, draft.faces[face]))
      slivers.push_back(face);
  }
  if (slivers.empty())
    return false;

  SliverPatch patch(draft, slivers);
  Index removed = 0;
  for (const Index sliver : slivers) {
    draft.context.poll();
    removed += patch.remove(sliver) ? 1 : 0;
  }
  Lists faces;
  std::vector<bool> gone;
  for (Index face = 0; face < draft.faces.size(); ++face) {
    const auto edited = patch.faces.find(face);
    faces.add(edited == patch.faces.end() ? draft.faces[face] : Span(edited->second));
    gone.push_back(faces[face].size() == 0);
  }
  draft.faces = std::move(faces);
  draft.remove_faces(gone);

  if (removed > 0)
    draft.context.warn(
        text("Removed ", counted(removed, "zero-area face"),
             " with all vertices on a line. A neighbour takes over the vertices, so that no hole opens."));
  if (removed < size_of(slivers))
    draft.context.note(
        text("Kept ", counted(size_of(slivers) - removed, "zero-area face"), " whose removal would open a hole."));
  return true;
}

} // namespace subdiv::repairs
