#pragma once

#include "algebra/eigenpairs.h"
#include "base/context.h"

namespace subdiv {

/// Replaces some vectors by their products with a symmetric, positive semi-definite matrix.
using SymmetricMap = std::function<void(Eigen::Ref<Columns>)>;

/// The `count` largest eigenpairs of `map` among the vectors orthogonal to `known`, whose columns are orthonormal.
/// They descend, and no copy of a repeated one is missing. A few more follow if they all but equal the last.
/// A small space gives all that it has. Throws SolverError and LimitError.
Eigenpairs largest_eigenpairs(const SymmetricMap& map, const Columns& known, Index count, Context& context);

} // namespace subdiv
