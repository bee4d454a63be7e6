#pragma once

#include "equations/constrained_solver.h"

namespace subdiv {

/// What flows into the surface through each Dirichlet row, for the load and result of a solve.
std::vector<double> fluxes_of(const Model& model, const Space& space, const ConstrainedSolver& solver,
                              const Vector& load, const Vector& solution, Integration integration, Context& context);

} // namespace subdiv
