#pragma once

#include "fitting/stiffness.h"
#include "forms/assemble.h"
#include "surface/feet.h"

namespace subdiv {

/// Points of a limit that are drawn toward goals. Each costs its weight times the squared gap, of which the part
/// along its slides counts only by a share, the friction.
struct Pulls
{
  std::vector<Foot> feet;
  Points goals;
  Vector weights;

  double energy() const;
};

/// The least-squares problem for a displacement of the control points.
class NormalEquations
{
public:
  /// Makes room for pulls, and for multiples of `differences` or of any with fewer entries.
  NormalEquations(const LimitBasis& basis, const Differences& differences);

  void clear();
  void add(const Pulls& pulls, double friction, Context& context);
  /// Adds `factor` times the energy of `start` plus the displacement.
  void add(const Differences& differences, double factor, const Points& start, Context& context);
  /// The same, for differences that have `values` before the displacement.
  void add_values(const Differences& differences, double factor, const Points& values, Context& context);
  /// `anchor` times the mean squared displacement is added, which holds parts that nothing else does.
  Points solve(double anchor, Context& context) const;

private:
  const LimitBasis& basis_;
  Assembled system_;
};

} // namespace subdiv
