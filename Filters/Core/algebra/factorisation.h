#pragma once

#include "algebra/failures.h"
#include "base/sparse_rows.h"

namespace subdiv {

/// Adding this share of its diagonal makes a semi-definite matrix safe to factorise. An iteration around the factor
/// takes it out again.
constexpr double raise_if_dependent = 1e-10;

/// The direct factors of a matrix. One thread uses them at a time.
class Factorisation
{
public:
  virtual ~Factorisation() = default;

  /// Takes another matrix. If its pattern is the same, the ordering and the symbolic analysis are kept.
  /// Throws as the constructor does, and then leaves nothing to solve with.
  virtual void refactorise(SparseRows matrix, Context& context) = 0;
  /// Replaces a right-hand side by the solution.
  virtual void solve(Vector& vector) const = 0;

protected:
  /// Whether the last call was for the same pattern.
  bool repeats_pattern(const SparseRows& matrix);
  /// Runs a library's factorisation of `size` rows, which cannot be interrupted, and keeps the host responsive.
  /// After a cancel, `work` runs on alone to its end, so it must own all that it uses.
  static void in_background(Index size, Context& context, std::function<void()> work);

private:
  std::uint64_t pattern_hash_ = 0;
};

/// A Cholesky factor if the matrix is `definite`, and LU factors if not.
std::unique_ptr<Factorisation> factors_of(SparseRows matrix, bool definite, Context& context);

} // namespace subdiv
