#include "fitting/reverse_distance.h"

#include <algorithm>
#include <numeric>

namespace subdiv {
namespace {

/// A grid with `steps` intervals across each corner of a face. Neighbouring corners share a side, which comes once.
std::vector<Place> grid_places(const LimitBasis& basis, Index element, int steps)
{
  std::vector<Place> places;
  for (int step = 0; !basis.is_face(element) && step <= 4 * steps; ++step)
    places.push_back(LimitBasis::on_segment(element, step / (4.0 * steps)));
  for (Index corner = 0; basis.is_face(element) && corner < basis.corners(element).size(); ++corner)
    for (int row = 0; row <= steps; ++row)
      for (int column = 0; column <= steps; ++column)
        if (row < steps || (corner == 0 && column == steps))
          places.push_back(basis.settled(Place{element}.child(corner, 1.0 * column / steps, 1.0 * row / steps)));
  return places;
}

} // namespace

std::vector<Farthest> farthest_points(const LimitBasis& basis, const Points& points, const FacetTree& target,
                                      Context& context)
{
  std::vector<Farthest> farthest(basis.element_count());
  const auto search = [&](Span elements, int steps) {
    context.for_ranges(elements.size(), 64 / steps, [&](Index begin, Index end, int) {
      LimitBasis::Weights weights;
      for (const Index element : Span(elements.begin() + begin, end - begin))
        for (const Place& place : grid_places(basis, element, basis.nodes(element).size() > 100 ? 1 : steps)) {
          basis.evaluate(place, weights);
          Eigen::RowVector3d position = Eigen::RowVector3d::Zero();
          for (Index node = 0; node < basis.nodes(element).size(); ++node)
            position += weights.values[node] * points.row(basis.nodes(element)[node]);
          const FacetPoint nearest = target.nearest(position);
          if (farthest[element].nearest.facet == no_index || nearest.distance > farthest[element].nearest.distance)
            farthest[element] = {position, nearest};
        }
    });
  };
  std::vector<Index> elements(basis.element_count());
  std::iota(elements.begin(), elements.end(), 0);
  search(elements, 2);
  std::stable_sort(elements.begin(), elements.end(),
                   [&](Index a, Index b) { return farthest[a].nearest.distance > farthest[b].nearest.distance; });
  search(Span(elements.data(), std::min(size_of(elements), 16)), 12);
  return farthest;
}

} // namespace subdiv
