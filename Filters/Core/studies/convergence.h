#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"
#include "studies/method.h"

namespace subdiv {

struct StudyRow
{
  int level = 0;
  std::int64_t elements = 0, dofs = 0;
  std::int64_t nonzeros = 0;
  double l2_error = 0, h1_error = 0;
  /// From the row before: against the element size if refinement is uniform, else against 1 / sqrt(DOFs).
  /// 0 where there is nothing to compare, as in the first row.
  double l2_order = 0, h1_order = 0;
  /// To refine, assemble and solve.
  double seconds = 0;
};

/// For each method, its errors on the levels from lowest_level() to discretisation.levels.
/// With adaptive refinement, a row is instead a solve from level 0 to a tolerance. That is 4 times tighter in each row
/// and discretisation.tolerance in the last, or half of the estimate of the row before if that is less.
/// Throws InputError if the problem has no exact solution or there is no method, and as solve() does.
std::vector<std::vector<StudyRow>> study_convergence(const ControlMesh& mesh, const Problem& problem,
                                                     const Discretisation& discretisation,
                                                     const std::vector<Method>& methods, Context& context);

} // namespace subdiv
