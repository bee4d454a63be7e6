#include "mesh/line_order.h"

#include <algorithm>

namespace subdiv {
namespace {

class LineTracer
{
public:
  explicit LineTracer(const Topology& topology) : topology_(topology), taken_(topology.vertex_count())
  {
    order.reserve(topology.vertex_count());
  }

  /// Takes the line through `seed`, and then its neighbours on both sides for as long as there are any.
  void take_band(Spoke seed)
  {
    if (is_taken(seed))
      return;
    take_line(seed);
    std::vector<Spoke> other_side = line_;
    for (Spoke& spoke : other_side)
      spoke = topology_.other_face(spoke);
    take_neighbours();
    line_ = other_side;
    take_neighbours();
  }

  Buffer<Index> order;

private:
  bool is_taken(Spoke spoke) const { return taken_[topology_.vertex[spoke.corner]] != 0; }

  /// Makes `spoke` the one that points the other way, along the same strip of faces.
  bool reverse(Spoke& spoke) const
  {
    const Spoke side = topology_.other_edge(spoke);
    spoke = topology_.other_edge(topology_.other_face(side));
    return !topology_.is_boundary(side.edge);
  }

  void extend(Spoke spoke)
  {
    do {
      spoke = topology_.other_end(spoke);
      if (is_taken(spoke))
        return;
      taken_[topology_.vertex[spoke.corner]] = 1;
      line_.push_back(spoke);
    } while (reverse(spoke));
  }

  void take_line(Spoke seed)
  {
    taken_[topology_.vertex[seed.corner]] = 1;
    line_.assign(1, seed);
    extend(seed);
    const auto ahead = static_cast<std::ptrdiff_t>(line_.size());
    if (reverse(seed))
      extend(seed);
    std::reverse(line_.begin() + ahead, line_.end());
    std::rotate(line_.begin(), line_.begin() + ahead, line_.end());
    for (const Spoke spoke : line_)
      order.push_back(topology_.vertex[spoke.corner]);
  }

  void take_neighbours()
  {
    for (std::size_t step = 0; step < line_.size();) {
      const Spoke beside = topology_.other_end(topology_.other_edge(line_[step++]));
      if (!is_taken(beside)) {
        take_line(topology_.other_face(topology_.other_edge(beside)));
        step = 0;
      }
    }
  }

  const Topology& topology_;
  std::vector<char> taken_;
  std::vector<Spoke> line_;
};

} // namespace

Buffer<Index> line_order(const Topology& topology)
{
  LineTracer tracer(topology);
  for (const Index corner : topology.vertex_corner)
    if (corner != no_index)
      tracer.take_band({corner, corner});
  return std::move(tracer.order);
}

} // namespace subdiv
