#pragma once

#include "base/types.h"
#include "expression/expression.h"
#include "expression/interval.h"

namespace subdiv {

constexpr int most_switch_times = 100000;

/// Bounds on each variable of the language, for a mesh's points and the columns of its arrays.
std::vector<Interval> variable_ranges(const Points& points, const std::vector<const Matrix*>& arrays);

/// The times strictly inside `span` at which any of the expressions may jump or kink, ascending and good to rounding,
/// however close they are. Where a switch sweeps over the surface, as x < t does, they are the times at which it may
/// enter and leave.
///
/// ranges[v] bounds variable v, as the mesh's box does x, y and z. The entry for t is not read. A switch that depends
/// on a variable beyond `ranges` is left out. Throws LimitError if there are more than `most_switch_times`.
std::vector<double> switch_times(const std::vector<Expression>& expressions, Interval span,
                                 const std::vector<Interval>& ranges = {});

} // namespace subdiv
