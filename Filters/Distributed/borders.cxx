#include "Distributed/borders.h"

namespace subdiv::distributed {
namespace {

/// Finds the points of a tessellation that lie on the edges of the control mesh.
class EdgePoints
{
public:
  EdgePoints(const Tessellation& shown, int level, const Topology& topology)
      : polygons_(shown.faces), level_(level), topology_(topology), first_polygon_(topology.face_count())
  {
    for (Index polygon = polygons_.size() - 1; polygon >= 0; --polygon)
      first_polygon_[shown.control_face[polygon]] = polygon;
  }

  Index steps() const { return Index{1} << level_; }

  /// The point that is `step`, of steps(), along the edge at a corner.
  Index at(Index corner, Index step) const
  {
    const Index face = topology_.face_of(corner);
    Index polygon = 0, side = corner - topology_.first_corner(face), sides = topology_.sides(face);
    for (int bit = level_ - 1; bit >= 0; --bit, sides = 4) {
      const bool second_half = (step >> bit & 1) != 0;
      polygon = 4 * polygon + (second_half ? (side + 1) % sides : side);
      side = second_half ? 3 : 0;
    }
    return polygons_[first_polygon_[face] + polygon][side];
  }

private:
  const Lists& polygons_;
  int level_;
  const Topology& topology_;
  std::vector<Index> first_polygon_;
};

/// Calls visit(value) for each number that a point has.
template <class Visit>
void for_values(Tessellation& shown, Index point, const Visit& visit)
{
  for (double& value : shown.points.row(point))
    visit(value);
  for (Array& array : shown.point_arrays)
    for (double& value : array.values.row(point))
      visit(value);
}

} // namespace

void match_borders(Tessellation& shown, int level, const Topology& topology, const std::vector<Index>& priority,
                   const Partition& partition, const Communicator& communicator)
{
  const auto beats = [&](Index corner, Index other) {
    const Index mine = priority.empty() ? 0 : priority[topology.face_of(corner)];
    const Index theirs = priority.empty() ? 0 : priority[topology.face_of(other)];
    return mine != theirs ? mine > theirs : corner < other;
  };
  std::vector<Index> decides_vertex(topology.vertex_count(), no_index);
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    if (Index& best = decides_vertex[topology.vertex[corner]]; best == no_index || beats(corner, best))
      best = corner;

  // All ranks list the copies in the same order, so the values travel without names.
  const EdgePoints points(shown, level, topology);
  std::vector<std::vector<double>> outgoing(communicator.size());
  std::vector<std::vector<Index>> targets(communicator.size());
  const auto rank_of = [&](Index corner) { return partition.rank_of_face[topology.face_of(corner)]; };
  const auto copy = [&](Index from, Index from_step, Index to, Index to_step) {
    if (rank_of(from) == communicator.rank())
      for_values(shown, points.at(from, from_step), [&](double value) { outgoing[rank_of(to)].push_back(value); });
    else if (rank_of(to) == communicator.rank())
      targets[rank_of(from)].push_back(points.at(to, to_step));
  };
  for (Index corner = 0; corner < topology.corner_count(); ++corner) {
    if (const Index best = decides_vertex[topology.vertex[corner]]; rank_of(best) != rank_of(corner))
      copy(best, 0, corner, 0);
    Index best = corner;
    for (Index other = topology.across[corner]; other != corner; other = topology.across[other])
      best = beats(other, best) ? other : best;
    if (rank_of(best) == rank_of(corner) ||
        (rank_of(best) != communicator.rank() && rank_of(corner) != communicator.rank()))
      continue;
    for (Index step = 1; step < points.steps(); ++step)
      copy(best, topology.vertex[best] == topology.vertex[corner] ? step : points.steps() - step, corner, step);
  }

  const std::vector<std::vector<double>> incoming = communicator.deliver(outgoing);
  for (int rank = 0; rank < communicator.size(); ++rank) {
    std::size_t next = 0;
    for (const Index point : targets[rank])
      for_values(shown, point, [&](double& value) { value = incoming[rank].at(next++); });
  }
}

} // namespace subdiv::distributed
