#include "base/errors.h"
#include "mesh/repairs/steps.h"

namespace subdiv::repairs {
namespace {

/// How far apart the copies of each point on an open edge may be; negative for the other points.
std::vector<double> seam_tolerances(const Draft& draft, const std::vector<Side>& open)
{
  const Points& points = draft.raw.points;
  // Single precision rounds more coarsely away from the origin.
  const bool single = draft.reach > 4 && std::all_of(open.begin(), open.end(), [&](const Side& side) {
                        return points.row(side.from).cast<float>().cast<double>() == points.row(side.from);
                      });
  const double most = single ? 2.5e-7 * draft.reach : 1e-6;
  std::vector<double> of_face(draft.faces.size(), -1), tolerance(points.rows(), -1);
  for (const Side& side : open) {
    if (of_face[side.face] < 0) {
      const Span face = draft.faces[side.face];
      of_face[side.face] = std::min(most, 1e-3 * draft.side(face, draft.longest_side(face)).norm());
    }
    for (const Index end : {side.from, side.to})
      tolerance[end] = std::max(tolerance[end], of_face[side.face]);
  }
  return tolerance;
}

/// Whether two faces cover each other, as those of two copies of a sheet do. Joined, they would make a flat bag.
bool lie_on_each_other(const Draft& draft, const Side& a, const Side& b)
{
  const Span first = draft.faces[a.face], second = draft.faces[b.face];
  if (first.size() != second.size())
    return false;
  Eigen::Vector3d offset = Eigen::Vector3d::Zero();
  for (Index i = 0; i < first.size(); ++i)
    offset += draft.between(first[i], second[i]);
  return offset.squaredNorm() <= 1e-12 * draft.between(a.from, a.to).squaredNorm();
}

class SeamWelder
{
public:
  SeamWelder(Draft& draft, const std::vector<Index>& place) : draft_(draft), place_(place) {}

  void join(const Side* sides, Index count)
  {
    if (count == 2 && lie_on_each_other(draft_, sides[0], sides[1])) {
      ++overlaps;
      return;
    }
    for (Index i = 1; i < count; ++i) {
      const bool aligned = place_[sides[i].from] == place_[sides[0].from];
      points += draft_.welded.join(sides[0].from, aligned ? sides[i].from : sides[i].to) ? 1 : 0;
      points += draft_.welded.join(sides[0].to, aligned ? sides[i].to : sides[i].from) ? 1 : 0;
    }
    ++edges;
  }

  /// Whether one of some coincident sides is still without a partner.
  bool any_open(const Side* sides, Index count)
  {
    std::vector<std::pair<Index, Index>> ends;
    ends.reserve(count);
    for (Index i = 0; i < count; ++i)
      ends.emplace_back(std::minmax({draft_.welded.find(sides[i].from), draft_.welded.find(sides[i].to)}));
    std::sort(ends.begin(), ends.end());
    for (Index i = 0; i < count; ++i)
      if ((i == 0 || ends[i - 1] != ends[i]) && (i + 1 == count || ends[i + 1] != ends[i]))
        return true;
    return false;
  }

  Index edges = 0, points = 0, overlaps = 0;

private:
  Draft& draft_;
  const std::vector<Index>& place_;
};

} // namespace

bool join_seams(Draft& draft, const Edges& edges)
{
  std::vector<Side> open;
  edges.for_runs([&](const Side* sides, Index count) {
    if (count == 1)
      open.push_back(*sides);
  });
  if (open.empty())
    return false;
  const std::vector<Index> place = find_places(draft, seam_tolerances(draft, open));
  if (std::all_of(open.begin(), open.end(),
                  [&](const Side& side) { return place[side.from] == side.from && place[side.to] == side.to; }))
    return false;

  const std::vector<bool> duplicate = find_duplicates(draft, place);
  draft.context.poll();
  const Edges coincident(draft.raw.vertex_count(), [&](auto add) {
    for (const Side& side : open)
      if (const auto [low, high] = std::minmax(place[side.from], place[side.to]); !duplicate[side.face])
        add(low, Side{high, side.face, side.from, side.to});
  });
  draft.context.poll();

  SeamWelder welder(draft, place);
  std::vector<std::pair<const Side*, Index>> junctions;
  coincident.for_runs([&](const Side* sides, Index count) {
    if (place[sides->from] == place[sides->to]) {
      for (Index i = 0; i < count; ++i)
        draft.counts.collapsed_open_edges += draft.welded.join(sides[i].from, sides[i].to) ? 1 : 0;
    } else if (count == 2) {
      welder.join(sides, count);
    } else if (count > 2) {
      junctions.emplace_back(sides, count);
    }
  });
  // Only edges that are still open are joined. So fins are, and solids that touch along an edge are not.
  const auto closed = [&](const auto& junction) { return !welder.any_open(junction.first, junction.second); };
  junctions.erase(std::remove_if(junctions.begin(), junctions.end(), closed), junctions.end());
  for (const auto& [sides, count] : junctions)
    welder.join(sides, count);

  draft.counts.duplicate_faces += static_cast<Index>(std::count(duplicate.begin(), duplicate.end(), true));
  draft.remove_faces(duplicate);
  if (welder.edges > 0)
    draft.context.note(text("Joined faces along ", counted(welder.edges, "coincident open edge"), ", which merged ",
                            counted(welder.points, "point"), "."));
  if (!junctions.empty())
    draft.context.note(text("Three or more faces meet at ", counted(size_of(junctions), "joined edge"), "."));
  if (welder.overlaps > 0)
    draft.context.note(
        text("Left ", counted(welder.overlaps, "coincident edge"), " open, where two faces lie on each other."));
  return true;
}

} // namespace subdiv::repairs
