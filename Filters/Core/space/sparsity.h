#pragma once

#include "algebra/run_matrix.h"
#include "space/space.h"

namespace subdiv {

/// An entry for each two DOFs that share an element. Throws LimitError if the matrix would not fit in memory.
std::shared_ptr<const RunPattern> sparsity_of(const Space& space, Context& context);

/// The elements in an order in which neighbours are close, as the faces of a scan need not be. Empty if their own
/// order serves.
std::vector<Index> coherent_order(const Space& space);

/// The ranges of `grain` elements of that order, by number, in groups within which no two share a DOF.
std::vector<std::vector<Index>> independent_ranges(const Space& space, const std::vector<Index>& order, Index grain,
                                                   Context& context);

} // namespace subdiv
