#pragma once

#include "surface/surface.h"

#include <optional>

namespace subdiv {

/// A point of a limit surface or curve, whatever the control points are.
struct Place
{
  static constexpr int deepest = 32;
  /// A curve's segment is cut into this many parts, and `path` says which one u runs along.
  static constexpr int curve_parts = 4;

  Index element = no_index;
  /// The way down through Patch::children(): `depth` steps, all but the first of which take two bits of `path`.
  std::int16_t depth = 0, first_step = 0;
  std::uint64_t path = 0;
  double u = 0, v = 0;

  Index step(int level) const { return level == 0 ? first_step : static_cast<Index>(path >> 2 * (level - 1) & 3); }
  Place child(Index corner, double child_u = 0, double child_v = 0) const;
};

/// `mesh` after `levels` subdivisions, with vertices of their own for its curves, after those of its faces.
ControlMesh with_curves_last(ControlMesh mesh, int levels, Context& context);

/// The functions of a control mesh's vertices, on its limit surface and its limit curves alike.
/// Its elements are the faces, and then the segments of the curves.
class LimitBasis
{
public:
  /// A weight for each node of an element. Reuse it, and evaluating allocates nothing.
  struct Weights
  {
    std::vector<double> values, spare;
  };

  /// `mesh` comes from with_curves_last().
  LimitBasis(const ControlMesh& mesh, Context& context);

  Index vertex_count() const { return vertex_count_; }
  Index face_count() const { return face_count_; }
  Index element_count() const { return face_count_ + segment_nodes_.size(); }
  bool is_face(Index element) const { return element < face_count_; }
  /// Only if there are faces.
  const Topology& topology() const { return surface_->hierarchy()[0].topology; }
  const Patch& patch(Index face) const { return surface_->patch({0, face}); }
  /// The vertices whose functions live on an element. One may come twice.
  Span nodes(Index element) const;
  /// The vertices of a face, or the two of a segment.
  Span corners(Index element) const;
  Index curve_of(Index element) const { return segments_[element - face_count_].curve; }
  /// Bit s is set if side s of the face's child at `corner` is on the boundary.
  int open_sides(Index face, Index corner) const;
  /// Whether a segment starts (end 0) or ends (end 1) an open curve that no other one continues.
  bool is_open_end(Index element, int end) const;

  /// The place at `along`, from 0 to 1, of a segment.
  static Place on_segment(Index element, double along);
  /// The same point, on a regular patch or at the extraordinary vertex of a self-similar one. `place` is on a quad.
  Place settled(Place place) const;
  /// For each vertex, the place of its limit point.
  std::vector<Place> vertex_places() const;

  /// The functions at a settled place.
  void evaluate(const Place& place, Weights& weights) const;
  /// A row for each settled place, which gives values there from those at the vertices.
  SparseRows rows_at(const std::vector<Place>& places, Context& context) const;
  /// The position, in row 0, and the derivative by u at a place on a curve.
  Eigen::Matrix<double, 2, 3> curve_jet(const Place& place, const Points& points) const;

private:
  struct Segment
  {
    Index curve, position;
  };

  Eigen::Matrix<double, 3, 4> segment_weights(const Place& place) const;

  Index vertex_count_, face_count_;
  std::optional<Surface> surface_;
  Lists curves_, segment_nodes_;
  std::vector<Segment> segments_;
  std::vector<int> segments_at_;
};

} // namespace subdiv
