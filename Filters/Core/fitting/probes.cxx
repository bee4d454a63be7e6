#include "fitting/probes.h"

#include <Eigen/Geometry>

namespace subdiv {

Probes inner_probes(const LimitBasis& basis, Context& context)
{
  std::vector<Place> places;
  for (Index element = 0; element < basis.element_count(); ++element)
    if (basis.is_face(element))
      for (Index corner = 0; corner < basis.corners(element).size(); ++corner)
        places.push_back(basis.settled(Place{element}.child(corner, 0.5, 0.5)));
    else
      for (int part = 0; part < Place::curve_parts; ++part)
        places.push_back(LimitBasis::on_segment(element, (part + 0.5) / Place::curve_parts));
  return {places, basis.rows_at(places, context)};
}

Probes boundary_probes(const LimitBasis& basis, bool inward, Context& context)
{
  const double inset = inward ? 0.05 : 0;
  constexpr int per_half = probes_per_edge / 2;
  std::vector<Place> places;
  for (Index element = 0; element < basis.element_count(); ++element)
    for (Index corner = 0; corner < basis.corners(element).size(); ++corner) {
      if (!basis.is_face(element)) {
        if (basis.is_open_end(element, corner))
          places.insert(places.end(), probes_per_edge, LimitBasis::on_segment(element, std::abs(corner - inset)));
        continue;
      }
      const int sides = basis.open_sides(element, corner);
      for (int probe = 0; probe < per_half; ++probe) {
        const double along = probe / (per_half - 0.5);
        if ((sides & 1) != 0)
          places.push_back(basis.settled(Place{element}.child(corner, along, inset)));
        if ((sides & 8) != 0)
          places.push_back(basis.settled(Place{element}.child(corner, inset, along)));
      }
    }
  return {places, basis.rows_at(places, context)};
}

Vector element_sizes(const LimitBasis& basis, const Points& points)
{
  Vector sizes = Vector::Zero(basis.element_count());
  for (Index element = 0; element < basis.element_count(); ++element) {
    const Span corners = basis.corners(element);
    for (Index corner = 0; corner < corners.size(); ++corner)
      sizes[element] += (points.row(corners[corner]) - points.row(corners[(corner + 1) % corners.size()])).norm();
    sizes[element] /= corners.size();
  }
  return sizes.cwiseMax(sizes.mean() / 10);
}

Cloud probe_cloud(const LimitBasis& basis, const Probes& probes, const Points& points, Context& context)
{
  Cloud cloud{multiply(probes.rows, points, context), Vector(size_of(probes.places))};
  const double width = element_sizes(basis, points).mean();
  for (Index probe = 0; probe < cloud.size(); ++probe) {
    const Place& place = probes.places[probe];
    const Span corners = basis.corners(place.element);
    const auto edge = [&](Index ahead) -> Eigen::RowVector3d {
      return points.row(corners[(place.first_step + ahead) % corners.size()]) - points.row(corners[place.first_step]);
    };
    const double area =
        basis.is_face(place.element) ? edge(1).cross(edge(corners.size() - 1)).norm() : edge(1).norm() * width;
    cloud.weights[probe] = area + 1e-9 * width * width;
  }
  cloud.weights /= cloud.weights.sum();
  return cloud;
}

} // namespace subdiv
