#pragma once

namespace subdiv {

enum class Solver
{
  automatic,
  direct,
  multigrid
};

} // namespace subdiv
