#pragma once

#include "assembly/run_matrix.h"

namespace subdiv {

/// Enough rows to be worth a thread.
constexpr Index rows_per_range = 16384;

/// result = matrix * vector, in rows `begin` to `end`.
void multiply_runs(const RunMatrix& matrix, const double* vector, Index begin, Index end, double* result);

/// What scale_rows() finds out about a row.
struct RowSize
{
  double absolute_sum, diagonal;
};

/// Divides each row by its absolute sum, and rounds it to single precision.
void scale_rows(const RunMatrix& matrix, Index begin, Index end, float* scaled, RowSize* sizes);

/// result = keep * guess + step * (target - matrix * guess), for the matrix with `values` in `pattern`.
struct Relaxation
{
  const float *values, *target, *guess;
  float keep, step;
  float* result;
};
void relax_runs(const RunPattern& pattern, const Relaxation& relaxation, Index begin, Index end);

} // namespace subdiv
