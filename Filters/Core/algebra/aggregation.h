#pragma once

#include "algebra/grid_level.h"

namespace subdiv {

/// A coarser level from a matrix alone, by smoothed aggregation (Vanek, Mandel and Brezina, Computing 56, 1996).
/// The matrix is that of a diffusion, in functions that sum to 1, and one process has all of it.
GridLevel::Coarser aggregated(const RunMatrix& matrix, Context& context);

} // namespace subdiv
