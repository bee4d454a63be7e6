#include "base/errors.h"
#include "mesh/repairs/steps.h"

#include <limits>
#include <map>

namespace subdiv::repairs {
namespace {

struct HashedFace
{
  std::uint64_t key;
  Index face;
  bool operator<(const HashedFace& other) const { return key != other.key ? key < other.key : face < other.face; }
};

std::vector<Index> sorted_names(Span face, const std::vector<Index>& name)
{
  std::vector<Index> names;
  for (const Index vertex : face)
    names.push_back(name[vertex]);
  std::sort(names.begin(), names.end());
  return names;
}

} // namespace

void collapse_edges(Draft& draft)
{
  std::map<std::pair<Index, Index>, Index> faces_at;
  for (Index face = 0; face < draft.faces.size(); ++face) {
    draft.poll(face);
    const Span vertices = draft.faces[face];
    if (vertices.size() < 3)
      continue;
    const double limit = draft.negligible(draft.side(vertices, draft.longest_side(vertices)).norm());
    for (Index i = 0; i < vertices.size(); ++i)
      if (draft.side(vertices, i).squaredNorm() <= limit * limit)
        ++faces_at[std::minmax({vertices[i], vertices[(i + 1) % vertices.size()]})];
  }
  for (const auto& [edge, faces] : faces_at)
    if (edge.first != edge.second) {
      draft.welded.join(edge.first, edge.second);
      ++(faces == 1 ? draft.counts.collapsed_open_edges : draft.counts.collapsed_inner_edges);
    }
}

void tidy_faces(Draft& draft)
{
  Lists faces;
  faces.items.reserve(draft.faces.items.size());
  std::vector<Index> origin, path;
  std::vector<bool> on_path(draft.raw.vertex_count());
  for (Index face = 0; face < draft.faces.size(); ++face) {
    draft.poll(face);
    const Index known = faces.size();
    // A face that returns to a vertex is cut there into loops.
    const auto close_loop = [&](Index start) {
      const Index sides = size_of(path) - start;
      if (sides > max_face_sides)
        throw LimitError(text("Cell ", draft.raw.source_of(draft.origin[face]), " has ", sides,
                              " sides, and the limit is ", max_face_sides,
                              ". Split it into smaller faces, or remesh the model."));
      if (sides >= 3) {
        faces.add(Span(path.data() + start, sides));
        origin.push_back(draft.origin[face]);
      }
      for (; size_of(path) > start; path.pop_back())
        on_path[path.back()] = false;
    };
    bool repeats = false;
    for (const Index point : draft.faces[face]) {
      const Index vertex = draft.welded.find(point);
      if (on_path[vertex]) {
        repeats = true;
        close_loop(static_cast<Index>(path.rend() - std::find(path.rbegin(), path.rend(), vertex)) - 1);
      }
      path.push_back(vertex);
      on_path[vertex] = true;
    }
    close_loop(0);

    if (faces.size() > known + 1 && draft.counts.first_pinched == no_index)
      draft.counts.first_pinched = draft.raw.source_of(draft.origin[face]);
    if (faces.size() == known)
      ++draft.counts.empty_faces;
    else if (faces.size() > known + 1)
      ++draft.counts.pinched_faces;
    else if (repeats)
      ++draft.counts.repeating_faces;
  }
  draft.faces = std::move(faces);
  draft.origin = std::move(origin);
}

std::vector<bool> find_duplicates(const Draft& draft, const std::vector<Index>& name)
{
  const Buckets<HashedFace> hashed(draft.raw.vertex_count(), [&](auto add) {
    for (Index face = 0; face < draft.faces.size(); ++face) {
      Index smallest = std::numeric_limits<Index>::max();
      std::uint64_t hash = 0;
      for (const Index vertex : draft.faces[face]) {
        smallest = std::min(smallest, name[vertex]);
        const std::uint64_t spread = (static_cast<std::uint64_t>(name[vertex]) + 1) * 0x9e3779b97f4a7c15U;
        hash += spread * (spread >> 32);
      }
      add(smallest, HashedFace{hash, face});
    }
  });
  std::vector<bool> duplicate(draft.faces.size());
  hashed.for_runs([&](const HashedFace* run, Index count) {
    for (Index later = 1; later < count; ++later)
      duplicate[run[later].face] = std::any_of(run, run + later, [&](const HashedFace& earlier) {
        return sorted_names(draft.faces[earlier.face], name) == sorted_names(draft.faces[run[later].face], name);
      });
  });
  return duplicate;
}

} // namespace subdiv::repairs
