#pragma once

#include "base/context.h"
#include "equations/shell/problem.h"
#include "surface/tessellation.h"

namespace subdiv {

/// A picture of a shell's supports and loads. Each polygon and line has a condition, which is an index into `names`.
struct ShellConditionMap
{
  /// The limit surface. The points of the arrows follow its own.
  Tessellation surface;
  /// Edges that are held or loaded, and arrows. The longest arrow of each condition has the same length.
  Lists lines;
  std::vector<int> polygon_conditions, line_conditions;
  /// The first is "None".
  std::vector<std::string> names;
};

/// Solves nothing. Throws InputError.
ShellConditionMap shell_condition_map(const ControlMesh& mesh, ShellProblem problem, Context& context);

} // namespace subdiv
