#include "forms/extremes.h"

#include "forms/integrate.h"

#include <algorithm>
#include <numeric>

namespace subdiv {
namespace {

struct Peak
{
  double value;
  ElementPoint point;
};

/// The best of `peak` and of a grid of 3 by 3 points around it.
Peak best_around(const Field& field, Peak peak, double spacing)
{
  const Space& space = *field.space;
  const ElementPoint centre = peak.point;
  for (const double along_u : {-spacing, 0.0, spacing})
    for (const double along_v : {-spacing, 0.0, spacing}) {
      const ElementPoint point{centre.element, centre.child, std::clamp(centre.u + along_u, 0.0, 1.0),
                               std::clamp(centre.v + along_v, 0.0, 1.0)};
      const Matrix basis = space.on_dofs(point.element, point.basis(space.patch(point.element)));
      if (const double value = basis.row(d0).dot(field.coefficients(space.dofs(point.element), 0)); value > peak.value)
        peak = {value, point};
    }
  return peak;
}

} // namespace

double largest_value(const Field& field, Context& context)
{
  const Space& space = *field.space;
  const Expression u = given();
  const Eigen::ArrayXXd sums = integrate(space, {1, u, u * u}, {{3, 0}, {}, {&field.coefficients}}, context).values;
  const Eigen::ArrayXd means = sums.col(1) / sums.col(0).max(1e-300);
  const Eigen::ArrayXd promise = means + 3 * (sums.col(2) / sums.col(0).max(1e-300) - means.square()).max(0).sqrt();
  std::vector<Index> elements(space.element_count());
  std::iota(elements.begin(), elements.end(), 0);
  const auto last = elements.begin() + std::min(size_of(elements), 16);
  std::partial_sort(elements.begin(), last, elements.end(), [&](Index a, Index b) { return promise[a] > promise[b]; });

  std::vector<Peak> peaks;
  for (auto element = elements.begin(); element != last; ++element)
    for (Index child = 0; child < space.patch(*element).sides; ++child)
      peaks.push_back(best_around(field, {-HUGE_VAL, {*element, child, 0.5, 0.5}}, 0.5));
  std::sort(peaks.begin(), peaks.end(), [](const Peak& a, const Peak& b) { return a.value > b.value; });
  // The best point may be a corner that several quads share.
  peaks.resize(std::min<std::size_t>(peaks.size(), 6));
  double largest = -HUGE_VAL;
  for (Peak peak : peaks) {
    for (int halvings = 2; halvings < 12; ++halvings)
      peak = best_around(field, peak, std::ldexp(1, -halvings));
    largest = std::max(largest, peak.value);
  }
  return largest;
}

} // namespace subdiv
