#pragma once

#include "Distributed/communicator.h"
#include "equations/problem.h"
#include "equations/solution.h"

namespace subdiv::distributed {

/// This rank's part of subdiv::solve(). All arguments are the same on all ranks.
///
/// The solution's figures are those of the whole problem. So is what integrate() makes of it, while display() gives
/// this rank's piece. Both exchange, and so belong inside `communicator`'s together(), as this call does.
/// Ranks for which there is no face are sent away from `communicator`, and get nothing.
/// Throws NotDistributable too, as it does under Solver::automatic if the problem is small.
std::optional<Solution> solve(const ControlMesh& mesh, const Problem& problem, const Discretisation& discretisation,
                              const std::shared_ptr<Communicator>& communicator, Context& context);

} // namespace subdiv::distributed
