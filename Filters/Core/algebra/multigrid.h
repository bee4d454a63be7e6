#pragma once

#include "algebra/smoother.h"

#include <deque>
#include <optional>

namespace subdiv {

/// A V-cycle with Galerkin coarse operators. Below the coarsest space, one process goes on by aggregation.
/// One thread uses it at a time.
///
/// On several processes, each forms the coarse operators from its own part of the matrix, and those are again parts of
/// the whole. So only the smoother exchanges anything. All solve the coarsest level, directly.
class Multigrid
{
public:
  /// Whether a level of `size` unknowns is large enough to need a coarser one, and can have it.
  static bool suits(const GridLevel& level, Index size);

  /// A matrix that is not `definite` should be close to one that is. Throws SingularMatrix.
  Multigrid(const RunMatrix& interior, const Entries& boundary, std::shared_ptr<const GridLevel> finest, bool definite,
            Context& context);

  /// An approximate solution, which is linear in `load` up to single precision. With `nested`, each level starts
  /// from the solution of the next coarser: that is a better first guess, but no symmetric operator.
  void solve(const Eigen::Ref<const Vector>& load, Eigen::Ref<Vector> result, bool nested, Context& context) const;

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

  /// Adds the transfer to the level below a matrix. Moves `level` there, and returns its matrix.
  Operator coarsen(const RunMatrix& interior, const Entries& boundary, std::shared_ptr<const GridLevel>& level,
                   Context& context);
  void factorise_coarsest(const RunMatrix& interior, const Entries& boundary, bool definite, Context& context);
  const Vector& row_sums(std::size_t level) const;
  void cycle(std::size_t level, bool from_zero, Context& context) const;
  void nested_cycle(std::size_t level, Context& context) const;

  std::deque<Smoother> smoothers_;
  std::vector<Transfer> transfers_;
  std::shared_ptr<const GridLevel> coarsest_level_;
  /// The first level that has no coarser space and is aggregated instead, or -1.
  int first_aggregated_ = -1;
  std::optional<RowBlock> coarsest_;
  Vector coarsest_row_sums_;
  mutable std::vector<Vectors> vectors_;
};

} // namespace subdiv
