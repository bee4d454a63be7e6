#pragma once

namespace subdiv {

enum class Solver
{
  automatic,
  direct,
  multigrid,
  distributed ///< across MPI ranks; a solve on one process takes it as automatic
};

} // namespace subdiv
