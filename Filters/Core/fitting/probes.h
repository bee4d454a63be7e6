#pragma once

#include "fitting/target.h"
#include "surface/limit_basis.h"

namespace subdiv {

/// Fixed places on a limit, from which the fit looks for the target.
struct Probes
{
  std::vector<Place> places;
  /// Their positions from the control points.
  SparseRows rows;
};

/// A probe in each corner of each face, and in each part of each segment.
Probes inner_probes(const LimitBasis& basis, Context& context);

constexpr int probes_per_edge = 8;

/// Probes along the boundary and at the ends of curves, or else a little way `inward` from the same places.
Probes boundary_probes(const LimitBasis& basis, bool inward, Context& context);

/// The mean length of each element's edges, but at least a tenth of the mean of all.
Vector element_sizes(const LimitBasis& basis, const Points& points);

/// The inner probes, with their shares of the control mesh's area or length.
Cloud probe_cloud(const LimitBasis& basis, const Probes& probes, const Points& points, Context& context);

} // namespace subdiv
