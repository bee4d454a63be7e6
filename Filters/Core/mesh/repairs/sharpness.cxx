#include "base/errors.h"
#include "mesh/repairs/steps.h"

#include <cmath>
#include <unordered_map>

namespace subdiv::repairs {
namespace {

Index tagged_vertex(Draft& draft, Index point, float sharpness, const char* kind)
{
  if (point < 0 || point >= draft.raw.vertex_count())
    throw InputError(text("A ", kind, " uses point ", point, ", but the mesh has ",
                          counted(draft.raw.vertex_count(), "point"), ", counted from 0. Correct the ", kind,
                          " or remove it."));
  if (std::isnan(sharpness))
    throw InputError(text("The sharpness of the ", kind, " at point ", point, " is NaN. Use a number from 0 to 10."));
  return draft.welded.find(point);
}

/// Keeps one crease for each edge, or one corner for each vertex. As in OpenSubdiv, the later sharpness holds.
template <class Mark>
class SharpnessList
{
public:
  /// `site` numbers the edge or the vertex, and is no_index if the surface has none.
  void add(Mark mark, Index site)
  {
    if (mark.sharpness < 0)
      ++negative_;
    else if (mark.sharpness > 0 && site == no_index)
      ++stray_;
    if (mark.sharpness < 0 || site == no_index)
      return;
    mark.sharpness = std::min(mark.sharpness, infinitely_sharp);
    const auto [entry, is_new] = position_.try_emplace(site, marks_.size());
    if (is_new)
      marks_.push_back(mark);
    conflicting_ += marks_[entry->second].sharpness != mark.sharpness ? 1 : 0;
    marks_[entry->second].sharpness = mark.sharpness;
  }

  std::vector<Mark> finish(const std::string& kind, const std::string& site, Context& context)
  {
    if (negative_ > 0)
      context.warn(text("Left out ", counted(negative_, kind), " of negative sharpness. Use a number from 0 to 10."));
    if (stray_ > 0)
      context.warn(text("Left out ", counted(stray_, kind), " on no ", site, " of a face. A ", kind,
                        " must use the faces' own points."));
    if (conflicting_ > 0)
      context.warn(
          text("Found ", counted(conflicting_, kind), " given again with another sharpness. The later one holds."));
    marks_.erase(std::remove_if(marks_.begin(), marks_.end(), [](const Mark& mark) { return mark.sharpness == 0; }),
                 marks_.end());
    return std::move(marks_);
  }

private:
  std::vector<Mark> marks_;
  std::unordered_map<Index, std::size_t> position_;
  Index negative_ = 0, stray_ = 0, conflicting_ = 0;
};

} // namespace

std::vector<Crease> checked_creases(Draft& draft, const Edges& edges)
{
  SharpnessList<Crease> creases;
  for (const Crease& crease : draft.raw.creases) {
    const Index from = tagged_vertex(draft, crease.from, crease.sharpness, "crease");
    const Index to = tagged_vertex(draft, crease.to, crease.sharpness, "crease");
    if (from != to) // a collapsed edge takes its crease with it
      creases.add({from, to, crease.sharpness}, find_edge(edges, from, to));
  }
  return creases.finish("crease", "edge", draft.context);
}

std::vector<Corner> checked_corners(Draft& draft)
{
  if (draft.raw.corners.empty())
    return {};
  std::vector<bool> on_face(draft.raw.vertex_count());
  for (const Index vertex : draft.faces.items)
    on_face[vertex] = true;
  SharpnessList<Corner> corners;
  for (const Corner& corner : draft.raw.corners) {
    const Index vertex = tagged_vertex(draft, corner.vertex, corner.sharpness, "corner");
    corners.add({vertex, corner.sharpness}, on_face[vertex] ? vertex : no_index);
  }
  return corners.finish("corner", "vertex", draft.context);
}

} // namespace subdiv::repairs
