#pragma once

#include "algebra/operator.h"

// The two parts of an Operator on a coarser level: the transpose of the prolongation, which is the restriction,
// times the fine part, times the prolongation.

namespace subdiv {

/// `pattern` is that of the coarser space.
RunMatrix coarse_interior(const RunMatrix& fine, const RunMatrix& restriction,
                          std::shared_ptr<const RunPattern> pattern, Context& context);
Entries coarse_boundary(const Entries& fine, const SparseRows& prolongation);

} // namespace subdiv
