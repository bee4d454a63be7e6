#pragma once

#include "algebra/smoother.h"
#include "space/space.h"

#include <deque>

namespace subdiv {

/// A V-cycle on the subdivision hierarchy, with Galerkin coarse operators. One thread uses it at a time.
class Multigrid
{
public:
  /// Whether `basis` has a coarser level, and is large enough to need it.
  static bool suits(const SplineBasis& basis);

  /// `matrix` is positive definite in `basis`. Throws NotDefinite.
  Multigrid(const Operator& matrix, const SplineBasis& basis, Context& context);

  /// An approximate solution, which is linear in `load` up to single precision. With `nested`, each level starts
  /// from the solution of the next coarser: that is a better first guess, but no symmetric operator.
  void solve(const Vector& load, Vector& result, bool nested, Context& context) const;

private:
  /// Between one level and the next coarser.
  struct Transfer
  {
    /// coarse = restriction * fine
    void restrict(const Singles& fine, Singles& coarse, Context& context) const;
    /// fine = keep * fine + prolongation * coarse
    void prolong(const Singles& coarse, float keep, Singles& fine, Context& context) const;

    std::shared_ptr<const RunPattern> restriction_pattern;
    Singles restriction;
    Buffer<Index> offsets, columns;
    Singles prolongation;
  };
  struct Vectors
  {
    Singles target, guess, spare;
  };

  /// Adds the transfer to the level below `matrix`, and returns that level's.
  Operator coarsen(const Operator& matrix, const SplineBasis& basis, const Space& coarse, Context& context);
  const Vector& row_sums(std::size_t level) const;
  void cycle(std::size_t level, bool from_zero, Context& context) const;
  void nested_cycle(std::size_t level, Context& context) const;

  std::deque<Smoother> smoothers_;
  std::vector<Transfer> transfers_;
  std::optional<Cholesky> coarsest_;
  Vector coarsest_row_sums_;
  mutable std::vector<Vectors> vectors_;
};

} // namespace subdiv
