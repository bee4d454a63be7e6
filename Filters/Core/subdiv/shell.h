#pragma once

/// Kirchhoff-Love shells: solve_shell() takes a ShellProblem on a control mesh, and display() shows the result.

#include "equations/shell/condition_map.h"
#include "equations/shell/solution.h"
#include "subdiv/mesh.h"
