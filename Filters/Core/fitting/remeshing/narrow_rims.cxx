#include "fitting/remeshing/narrow_rims.h"

#include <set>

namespace subdiv::remeshing {
namespace {

class RimCutter
{
public:
  RimCutter(const Layout& layout, const Shape& shape) : old_(layout), shape_(shape), faces_at_(layout.points.rows())
  {
    for (const Index vertex : layout.faces.items)
      ++faces_at_[vertex];
    for (const auto& point : layout.points.rowwise())
      points_.emplace_back(point);
    mark_rims();
  }

  Layout cut()
  {
    for (const LineEdge& edge : old_.line_edges)
      cut_line_edge(edge);
    for (Index face = 0; face < old_.faces.size(); ++face) {
      cut_face(face);
      result_.patches.resize(result_.faces.size(), old_.patches[face]);
    }
    result_.points = Points::Map(points_[0].data(), size_of(points_), 3);
    result_.nodes = old_.nodes;
    return result_;
  }

private:
  /// Of an edge's length.
  static constexpr double share = 0.3;

  /// Whole loops of the boundary, so that a row never ends.
  void mark_rims()
  {
    std::map<Index, Point> first_normals;
    std::set<Index> curved;
    for (Index facet = 0; facet < shape_.mesh.faces.size(); ++facet) {
      const Point normal = shape_.denoised.normals.row(facet);
      if (first_normals.emplace(shape_.features.patches[facet], normal).first->second.dot(normal) <
          std::cos(5 * degree))
        curved.insert(shape_.features.patches[facet]);
    }
    std::map<Index, std::vector<Index>> along_boundary;
    std::vector<Index> stack;
    for (const LineEdge& edge : old_.line_edges)
      if (const FeatureLine& line = shape_.features.lines[edge.line]; line.kind == EdgeKind::boundary) {
        boundary_.insert(std::minmax(edge.from, edge.to));
        along_boundary[edge.from].push_back(edge.to);
        along_boundary[edge.to].push_back(edge.from);
        if (curved.count(shape_.features.patches[line.edges[0] / 3]) > 0)
          stack.push_back(edge.from);
      }
    while (!stack.empty()) {
      const Index vertex = stack.back();
      stack.pop_back();
      if (rim_.insert(vertex).second)
        stack.insert(stack.end(), along_boundary[vertex].begin(), along_boundary[vertex].end());
    }
    // Where sheets touch or branch, no one row runs through.
    for (const Index vertex : rim_)
      if (along_boundary[vertex].size() != 2)
        stack.push_back(vertex);
    while (!stack.empty()) {
      const Index vertex = stack.back();
      stack.pop_back();
      if (rim_.erase(vertex) > 0)
        stack.insert(stack.end(), along_boundary[vertex].begin(), along_boundary[vertex].end());
    }
  }

  bool is_rim(Index a, Index b) const { return rim_.count(a) > 0 && boundary_.count(std::minmax(a, b)) > 0; }
  /// The rows of the two sides of a corner cross each other.
  bool is_cut(Index near, Index far) const
  {
    return rim_.count(near) > 0 && (!is_rim(near, far) || faces_at_[near] == 1);
  }

  Index add_point(const Point& point, Index patch)
  {
    points_.push_back(patch == no_index ? point : shape_.smooth_facets.nearest(point, patch).position);
    return size_of(points_) - 1;
  }

  /// The vertex that cuts an edge near one end, or else that end.
  Index cut_point(Index near, Index far, Index patch)
  {
    if (!is_cut(near, far))
      return near;
    const auto [entry, is_new] = cuts_.try_emplace({near, far});
    if (is_new)
      entry->second = add_point(points_[near] + share * (points_[far] - points_[near]), patch);
    return entry->second;
  }

  void cut_line_edge(LineEdge edge)
  {
    const LineEdge whole = edge;
    const Line& line = shape_.features.lines[edge.line];
    if (is_cut(whole.from, whole.to)) {
      edge.start += share * (whole.end - whole.start);
      edge.from = cuts_[{whole.from, whole.to}] = add_point(line.at(edge.start), no_index);
      result_.line_edges.push_back({whole.from, edge.from, edge.line, whole.start, edge.start});
    }
    if (is_cut(whole.to, whole.from)) {
      edge.end -= share * (whole.end - whole.start);
      edge.to = cuts_[{whole.to, whole.from}] = add_point(line.at(edge.end), no_index);
      result_.line_edges.push_back({edge.to, whole.to, edge.line, edge.end, whole.end});
    }
    result_.line_edges.push_back(edge);
  }

  void cut_face(Index face)
  {
    const Span corners = old_.faces[face];
    const Index sides = corners.size(), patch = old_.patches[face];
    std::vector<Index> rest, inner(sides);
    for (Index corner = 0; corner < sides; ++corner) {
      const Index vertex = corners[corner], next = corners[(corner + 1) % sides];
      const Index previous = corners[(corner + sides - 1) % sides];
      const Index ahead = cut_point(vertex, next, patch), behind = cut_point(vertex, previous, patch);
      if (ahead == vertex || behind == vertex) {
        inner[corner] = ahead == vertex ? behind : ahead;
      } else if (faces_at_[vertex] == 1) {
        inner[corner] = add_point(points_[ahead] + points_[behind] - points_[vertex], patch);
        result_.faces.add({vertex, ahead, inner[corner], behind});
      } else {
        rest.push_back(behind);
        inner[corner] = ahead;
        result_.faces.add({vertex, ahead, behind});
      }
      rest.push_back(inner[corner]);
    }
    result_.faces.add(rest);
    for (Index corner = 0; corner < sides; ++corner)
      if (const Index next = (corner + 1) % sides; is_rim(corners[corner], corners[next]))
        result_.faces.add({cut_point(corners[corner], corners[next], patch),
                           cut_point(corners[next], corners[corner], patch), inner[next], inner[corner]});
  }

  const Layout& old_;
  const Shape& shape_;
  Layout result_;
  std::vector<Point> points_;
  std::vector<Index> faces_at_;
  std::set<Index> rim_;
  std::set<std::pair<Index, Index>> boundary_;
  std::map<std::pair<Index, Index>, Index> cuts_;
};

} // namespace

void narrow_rims(Layout& layout, const Shape& shape)
{
  layout = RimCutter(layout, shape).cut();
}

} // namespace subdiv::remeshing
