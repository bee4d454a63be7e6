#pragma once

#include "algebra/distribution.h"
#include "forms/fixed_values.h"
#include "forms/integration.h"

namespace subdiv {

/// Looks along edges for signs that a solution, given(field), cannot be trusted, and warns of them.
/// All processes make the same calls.
class EdgeChecks
{
public:
  /// Keeps references to all but `integration`. `held` are the values of that field.
  EdgeChecks(const Space& space, const std::vector<HeldValue>& held, Integration integration,
             const Distribution& distribution, Context& context, int field = 0);

  /// From the solution's least value to its greatest, roughly. It is no less than rounding could make it.
  double span() const { return std::max(range_.most - range_.least, 1e-6 * std::max(-range_.least, range_.most)); }

  /// Values that differ where they meet, which makes the flux between them infinite; or else a value that is missed.
  void check_values() const;
  /// A layer that is thinner than the elements, along the held edges and `others`.
  /// Its thickness is the root of k over `mass`.
  void check_layers(const Expression& k, const Expression& mass, std::vector<Index> others = {}) const;

private:
  /// Over all processes.
  std::vector<Range> ranges_on(const Edges& edges, const std::vector<Expression>& formulas) const;
  bool check_meetings() const;

  const Space& space_;
  const std::vector<HeldValue>& held_;
  Integration integration_;
  const Distribution& distribution_;
  Context& context_;
  Expression u_;
  Range range_;
  /// The largest of each held value.
  std::vector<double> gaps_;
};

} // namespace subdiv
