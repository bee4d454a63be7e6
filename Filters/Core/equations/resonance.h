#pragma once

#include "algebra/linear_solver.h"
#include "equations/model.h"

namespace subdiv {

/// For a negative reaction: finds by inverse iteration how small a change to it would make the system singular.
/// Warns if that is a thousandth, and throws SolverError if it is within rounding.
void check_resonance(const Model& model, const Space& space, std::shared_ptr<const RunPattern> pattern,
                     const Integration& integration, LinearSolver& solver, Context& context);

} // namespace subdiv
