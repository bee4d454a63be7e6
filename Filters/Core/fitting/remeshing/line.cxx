#include "fitting/remeshing/line.h"

#include <algorithm>

namespace subdiv::remeshing {

double Line::wrapped(double along) const
{
  return closed ? along - length() * std::floor(along / length()) : std::clamp(along, 0.0, length());
}

Point Line::at(double along) const
{
  along = wrapped(along);
  const auto after = std::upper_bound(distances.begin() + 1, distances.end() - 1, along) - distances.begin();
  const double share = (along - distances[after - 1]) / (distances[after] - distances[after - 1]);
  return points[after - 1] + share * (points[after] - points[after - 1]);
}

Point Line::tangent(double along, double reach) const
{
  reach = std::min(reach, length() / 8);
  return (at(along + reach) - at(along - reach)).normalized();
}

double Line::turn(double along, double reach) const
{
  return angle_between(at(along) - at(along - reach), at(along + reach) - at(along));
}

std::vector<Index> sharp_turns(const Line& line, double angle, double reach)
{
  struct Turn
  {
    Index vertex;
    double along;
    Point axis;
    /// The angle from `reach` away.
    double broad;
  };
  std::vector<Turn> turns;
  const Index count = size_of(line.edges);
  for (Index at = line.closed ? 0 : 1; at < count; ++at) {
    const Point before = (line.points[at] - line.points[(at + count - 1) % count]).normalized();
    const Point after = (line.points[at + 1] - line.points[at]).normalized();
    if (angle_between(before, after) >= angle)
      turns.push_back({line.vertices[at], line.distances[at], before.cross(after),
                       line.turn(line.distances[at], std::min(reach, line.length() / 12))});
  }

  std::vector<Index> sharp;
  for (Index at = 0; at < size_of(turns); ++at) {
    const Turn& turn = turns[at];
    int near = 0, opposed = 0;
    bool is_sharpest = true;
    for (const int side : {-1, 1})
      for (Index step = 1; step < size_of(turns); ++step) {
        const Index other = line.closed ? (at + side * step + size_of(turns)) % size_of(turns) : at + side * step;
        if (other < 0 || other >= size_of(turns))
          break;
        const double gap = line.wrapped(side * (turns[other].along - turn.along));
        if (gap > std::min(2 * reach, line.length() / 2))
          break;
        ++near;
        opposed += turns[other].axis.dot(turn.axis) < 0 ? 1 : 0;
        is_sharpest &= gap > reach || std::pair(turn.broad, at) > std::pair(turns[other].broad, other);
      }
    const bool is_jagged = near >= 2 && opposed >= 1;
    if (!is_jagged || (is_sharpest && turn.broad >= angle + 20 * degree))
      sharp.push_back(turn.vertex);
  }
  return sharp;
}

} // namespace subdiv::remeshing
