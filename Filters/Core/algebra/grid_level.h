#pragma once

#include "algebra/krylov.h"
#include "algebra/operator.h"

namespace subdiv {

/// What the solvers know of the space behind one field. This base class stands for a matrix that has no space.
class GridLevel : public Distribution
{
public:
  struct Coarser
  {
    std::shared_ptr<const GridLevel> level;
    /// The coefficients on this level of each function of the coarser one.
    SparseRows prolongation;
    /// Holds every entry of a matrix of this level, once it is restricted.
    std::shared_ptr<const RunPattern> pattern;
  };

  /// Does what conjugate_gradients() does.
  using Engine = std::function<Convergence(const Iteration&, Vector residual, double norm, Vector& solution, Context&)>;

  /// Whether the functions may be linearly dependent, which makes every matrix singular but no system ambiguous.
  virtual bool may_be_dependent() const { return false; }
  /// Weak springs between unknowns, for a matrix with this diagonal, where some sums of functions are almost 0.
  virtual Entries stabilisation(const Vector& /*diagonal*/) const { return {}; }
  virtual bool has_coarser() const { return false; }
  virtual Coarser coarser(Context& /*context*/) const { return {}; }
  /// Whether the functions sum to 1, so that a level without a coarser one can be coarsened by aggregation.
  virtual bool may_aggregate() const { return false; }

  /// The unknowns that another process has too, in ascending order.
  virtual std::vector<Index> shared() const { return {}; }
  /// Numbers some unknowns from 0 across the processes. A process that has one of them must list it.
  virtual std::vector<Index> number(const std::vector<Index>& /*unknowns*/) const { return {}; }
  /// The entries of all processes, end to end.
  virtual std::vector<Entries::Entry> gather(const std::vector<Entries::Entry>& entries) const { return entries; }
  /// A library's iteration on the sum of all processes' matrices, or nothing.
  virtual Engine engine(const RunMatrix& /*interior*/, const Entries& /*boundary*/, Context& /*context*/) const
  {
    return {};
  }
};

} // namespace subdiv
