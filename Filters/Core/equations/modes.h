#pragma once

#include "algebra/eigenpairs.h"
#include "equations/problem.h"
#include "equations/solution.h"

namespace subdiv {

constexpr int most_modes = 2000;

/// Solutions of -div grad u = value u, ascending, and orthonormal in L2.
struct Modes
{
  std::shared_ptr<const Model> model;
  std::shared_ptr<const Space> space;
  int levels = 0;
  Eigenpairs pairs;
  double area = 0, assembly_seconds = 0, solve_seconds = 0;
};

/// The `count` lowest modes, or with a warning all that there are. They are 0 on the boundary edges that the where
/// `fixed_boundary` picks, which may be blank. Throws InputError, LimitError or SolverError.
Modes find_modes(const ControlMesh& mesh, int count, const std::string& fixed_boundary, Discretisation discretisation,
                 Context& context);

/// The limit surface with the point arrays Mode0, Mode1 and so on. `level` is that of DisplayOptions.
Tessellation display(const Modes& modes, int level, Context& context);

} // namespace subdiv
