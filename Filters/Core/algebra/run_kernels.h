#pragma once

#include "algebra/run_matrix.h"

namespace subdiv {

/// Enough rows to be worth a thread.
constexpr Index rows_per_range = 2048;

/// result = matrix * vector in rows `begin` to `end`, for the matrix with `values` in `pattern`.
void multiply_runs(const RunPattern& pattern, const double* values, const double* vector, Index begin, Index end,
                   double* result);
void multiply_runs(const RunPattern& pattern, const float* values, const float* vector, Index begin, Index end,
                   float* result);

/// Sets rows `begin` to `end` of `coarse` to restriction * fine * the transpose of restriction.
/// `zeros` has two runs more than `fine` has rows, and is left as it was.
void galerkin_rows(const RunMatrix& restriction, const RunMatrix& fine, Index begin, Index end, double* zeros,
                   RunMatrix& coarse);

} // namespace subdiv
