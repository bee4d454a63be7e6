#pragma once

namespace subdiv {

enum class Refinement
{
  uniform,
  graded,
  adaptive
};

} // namespace subdiv
