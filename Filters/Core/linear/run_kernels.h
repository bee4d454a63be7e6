#pragma once

#include "assembly/run_matrix.h"

namespace subdiv {

/// Enough rows to be worth a thread.
constexpr Index rows_per_range = 8192;

using Singles = Buffer<float>;
/// The bits of a half-precision number.
using Half = std::uint16_t;

/// result = matrix * vector in rows `begin` to `end`, for the matrix with `values` in `pattern`.
void multiply_runs(const RunPattern& pattern, const double* values, const double* vector, Index begin, Index end,
                   double* result);
void multiply_runs(const RunPattern& pattern, const float* values, const float* vector, Index begin, Index end,
                   float* result);

/// What scale_rows() finds out about a row.
struct RowSize
{
  double absolute_sum, diagonal;
};

/// Divides each row by its absolute sum, and rounds it to half precision. `remainders` gets what each row's sum
/// lost: with that on the diagonal, constants, which a stiffness matrix must cancel, suffer no rounding.
void scale_rows(const RunMatrix& matrix, Index begin, Index end, Half* scaled, float* remainders, RowSize* sizes);

/// result = keep * guess + step * (target - matrix * guess), for the matrix that scale_rows() made.
struct Relaxation
{
  const Half* values;
  const float *remainders, *target, *guess;
  float keep, step;
  float* result;
};
void relax_runs(const RunPattern& pattern, const Relaxation& relaxation, Index begin, Index end);

/// Sets rows `begin` to `end` of `coarse` to restriction * fine * the transpose of restriction.
/// `zeros` has a run more than `fine` has rows, and is left as it was.
void galerkin_rows(const RunMatrix& restriction, const RunMatrix& fine, Index begin, Index end, double* zeros,
                   RunMatrix& coarse);

} // namespace subdiv
