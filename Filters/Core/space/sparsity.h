#pragma once

#include "algebra/run_matrix.h"
#include "space/space.h"

namespace subdiv {

/// An entry for each two DOFs that share an element. Throws LimitError if the matrix would not fit in memory.
std::shared_ptr<const RunPattern> sparsity_of(const Space& space, Context& context);

/// The ranges of `grain` elements, by number, in groups within which no two share a DOF.
std::vector<std::vector<Index>> independent_ranges(const Space& space, Index grain, Context& context);

} // namespace subdiv
