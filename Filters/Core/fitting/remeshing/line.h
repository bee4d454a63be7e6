#pragma once

#include "fitting/remeshing/geometry.h"

#include <vector>

namespace subdiv::remeshing {

/// A chain of the input's edges that edges of the cage must follow. Places on it are given by their arc length.
struct Line
{
  /// A loop ends with its first vertex.
  std::vector<Index> vertices;
  /// For each edge, a corner of the triangles that stands for it.
  std::vector<Index> edges;
  std::vector<Point> points;
  std::vector<double> distances;
  /// Whether it is a loop with no node on it.
  bool closed = false;

  double length() const { return distances.back(); }
  /// Past the ends it wraps around a closed line, and stops on any other.
  double wrapped(double along) const;
  Point at(double along) const;
  /// The unit chord from `reach` before a place to `reach` after it.
  Point tangent(double along, double reach) const;
  /// The angle between the chords to those two points.
  double turn(double along, double reach) const;
};

/// The vertices where a line turns by `angle` or more. Where it is jagged, only the turns that still show from `reach`
/// away count.
std::vector<Index> sharp_turns(const Line& line, double angle, double reach);

} // namespace subdiv::remeshing
