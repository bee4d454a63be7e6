#pragma once

#include "basis/spline_basis.h"
#include "linear/smoother.h"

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
  struct Transfer
  {
    Buffer<Index> offsets, columns;
    Singles weights;

    /// result = keep * result + this * vector
    void apply(const Singles& vector, float keep, Singles& result, Context& context) const;
  };
  struct Grid
  {
    Smoother smoother;
    Transfer to_coarser = {}, from_coarser = {};
  };
  struct Vectors
  {
    Singles target, guess, spare;
  };

  void cycle(std::size_t level, bool from_zero, Context& context) const;
  void nested_cycle(std::size_t level, Context& context) const;

  std::vector<Grid> grids_;
  std::optional<Cholesky> coarsest_;
  Vector coarsest_row_sums_;
  mutable std::vector<Vectors> vectors_;
};

} // namespace subdiv
