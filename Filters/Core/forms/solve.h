#pragma once

#include "algebra/null_space.h"
#include "algebra/solver_choice.h"
#include "forms/fixed_values.h"
#include "forms/integration.h"
#include "space/field.h"

namespace subdiv {

struct SolveOptions
{
  Integration integration = {};
  Solver solver = Solver::automatic;
  /// What the form and the fixed values leave open.
  NullSpace null_space = {};
};

/// The field that makes an affine form 0, and has the `fixed` values on boundaries and sharp creases.
/// It has a component for each trial function. Throws InputError, LimitError or SolverError.
Field solve(const std::shared_ptr<const Space>& space, const Form& form, const std::vector<FixedValue>& fixed,
            const SolveOptions& options, Context& context);

} // namespace subdiv
