#pragma once

#include "linear/operator.h"

namespace subdiv {

/// restriction * fine * prolongation, where the one is the transpose of the other.
Operator coarse_operator(const Operator& fine, const SparseRows& prolongation, const SparseRows& restriction,
                         Context& context);

} // namespace subdiv
