#pragma once

#include "algebra/run_matrix.h"

namespace subdiv {

/// Adds an element's matrix, whose rows are padded, to the rows and columns `dofs` of `global`.
void scatter(const double* local, Span dofs, RunMatrix& global);

} // namespace subdiv
