#pragma once

#include "base/errors.h"

// The solvers know no equation, so their messages name no cause. Callers catch these types and add one.

namespace subdiv {

struct SingularMatrix : SolverError
{
  SingularMatrix() : SolverError("The system is singular to working precision.") {}
};

/// A matrix that was said to be positive definite is singular or indefinite.
struct NotDefinite : SingularMatrix
{
};

struct NotConverged : SolverError
{
  using SolverError::SolverError;
};

/// The work is sound, but one process has to do it. The message says why, as a clause.
struct NotDistributable : Error
{
  using Error::Error;
};

} // namespace subdiv
