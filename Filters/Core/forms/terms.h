#pragma once

#include "forms/form.h"

namespace subdiv {

/// Integrals over one domain, as the kernels take them: the factor of each product of two jets, and of each test jet.
struct Terms
{
  /// `test` and `trial` are Symbol::row(); `factor` is a position in `factors`.
  struct Product
  {
    int test, trial, factor;
  };
  /// The part of the matrix that couples a test field to a trial field. Its products ascend by test row.
  struct Block
  {
    int test_field, trial_field;
    std::vector<Product> products;
    bool symmetric = false;
    /// Whether the block across the diagonal is this one's transpose, and so is not listed.
    bool mirrored = false;
    /// If it is symmetric, of values and first derivatives that do not mix: the factors uu, uv, vv and of the values.
    /// One that is missing is -1.
    std::optional<std::array<int, 4>> laplace_pattern = {};
  };
  /// The right-hand side of one test field, in which `trial` is unused.
  struct Load
  {
    int field;
    std::vector<Product> products;
  };

  /// Throws InputError unless the integrals are linear in the test functions, and affine in the trial functions or
  /// linearised.
  Terms(const std::vector<Integral>& integrals, bool with_matrix);

  /// They include the weight of the quadrature.
  std::vector<Expression> factors;
  std::vector<Block> blocks;
  /// The right-hand sides, and from `first_square` on the slopes of squares_over_elements(): all squares for field 0,
  /// then for field 1, and so on.
  std::vector<Load> loads;
  int first_square = 0, square_count = 0;
  /// Whether the whole matrix is.
  bool symmetric = true;
};

} // namespace subdiv
