#include "fitting/border.h"

namespace subdiv {

Border::Border(const LimitBasis& basis, const ControlMesh& target, const Points& stand_ins, const Spacing& spacing,
               Context& context)
    : basis_(basis), probes_(boundary_probes(basis, false, context)), inward_(boundary_probes(basis, true, context))
{
  if (probes_.places.empty())
    return;
  const Points rim = sample_rim(target, basis.is_face(probes_.places.front().element),
                                !basis.is_face(probes_.places.back().element), spacing);
  has_rim_ = rim.rows() > 0;
  candidates_.emplace(has_rim_ ? rim : stand_ins);
}

/// For each probe, a point beyond the boundary: an element away, or less where the limit has a narrow opening.
Points Border::outside(const Points& points, Context& context) const
{
  const Points on_boundary = multiply(probes_.rows, points, context);
  Points reach = on_boundary - multiply(inward_.rows, points, context);
  const Vector sizes = element_sizes(basis_, points);
  for (Index probe = 0; probe < reach.rows(); ++probe)
    reach.row(probe) = reach.row(probe).normalized() * sizes[probes_.places[probe].element];
  for (bool shortened = true; shortened;) {
    shortened = false;
    const std::vector<Foot> feet = find_feet(basis_, points, LimitPart::whole, on_boundary + reach, context);
    for (Index probe = 0; probe < reach.rows(); ++probe)
      if (const double length = reach.row(probe).norm();
          feet[probe].distance < 0.7 * length && length > 0.02 * sizes[probes_.places[probe].element]) {
        reach.row(probe) /= 4;
        shortened = true;
      }
  }
  return on_boundary + reach;
}

Points Border::goals(const Points& points, Context& context) const
{
  if (!candidates_)
    return {};
  Points found = has_rim_ ? multiply(probes_.rows, points, context) : outside(points, context);
  for (auto point : found.rowwise())
    point = candidates_->points().row(candidates_->nearest(point));
  return found;
}

Pulls Border::pulls(const Points& points, Points goals, double strength, Context& context) const
{
  if (!candidates_)
    return {};
  Vector weights = Vector::Constant(goals.rows(), strength / probes_per_edge / basis_.element_count());
  std::vector<Foot> feet = find_feet(basis_, points, LimitPart::boundary, goals, context);
  return {std::move(feet), std::move(goals), std::move(weights)};
}

} // namespace subdiv
