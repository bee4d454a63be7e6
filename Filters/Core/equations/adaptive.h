#pragma once

#include "equations/model.h"
#include "equations/solution.h"

namespace subdiv {

/// Solves, estimates, marks and refines, from `hierarchy` on, until the tolerance or the most DOFs are reached.
/// The estimate is the difference from the solution with every element split once more.
Solution solve_adaptively(const std::shared_ptr<const Model>& model, Hierarchy hierarchy,
                          const Discretisation& discretisation, Context& context);

} // namespace subdiv
