#pragma once

#include "algebra/run_matrix.h"

namespace subdiv {

using Singles = Buffer<float>;

/// A matrix with each row divided by its absolute sum, in half precision, laid out for the smoother.
///
/// What rounding takes from the sum of a row is kept on its diagonal, so that a stiffness matrix still cancels
/// constants. Where rows repeat the one before, a slice of them is stored by diagonals, and multiplied at once.
class ScaledMatrix
{
public:
  static constexpr Index slice_rows = 16;
  /// The bits of a half-precision number.
  using Half = std::uint16_t;

  /// Consecutive rows, and where their values start.
  struct Segment
  {
    Index begin, end;
    bool sliced;
    std::size_t first_value;
  };
  /// result = keep * guess + step * (target - matrix * guess)
  struct Relaxation
  {
    const float *target, *guess;
    float keep, step;
    float* result;
  };

  /// Also finds the absolute sum of each row.
  ScaledMatrix(const RunMatrix& matrix, Vector& row_sums, Context& context);

  void relax(const Relaxation& relaxation, Context& context) const;

private:
  template <class Visit>
  void for_segments(Context& context, const Visit& visit) const;

  std::shared_ptr<const RunPattern> pattern_;
  std::vector<Segment> segments_;
  Buffer<Half> values_;
  Singles remainders_;
};

} // namespace subdiv
