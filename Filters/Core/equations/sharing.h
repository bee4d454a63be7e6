#pragma once

#include "algebra/linear_solver.h"
#include "forms/integration.h"
#include "surface/portion.h"
#include "surface/tessellation.h"

namespace subdiv {

/// How one process takes part in a solve. As it stands it has the whole problem to itself.
///
/// With several, each has a space of its own elements. Matrices and loads are integrals over those alone, so a DOF
/// that several spaces have is the sum of its parts. A solution has the same value in all of them.
/// All processes must make the same calls in the same order.
class Sharing
{
public:
  /// Does what LinearSolver::solve() does.
  using Solve = std::function<Convergence(const Vector& load, Vector& solution, Context& context)>;

  virtual ~Sharing() = default;

  virtual int rank() const { return 0; }
  virtual Portion portion() const { return {}; }

  /// Replace each value by the sum, or the largest, of those that all processes have in its place.
  virtual void sum(double* /*values*/, Index /*count*/) const {}
  virtual void maximise(double* /*values*/, Index /*count*/) const {}
  /// Adds up the parts of each DOF of a load.
  virtual void complete(Vector& /*load*/) const {}

  /// A solver for the sum of all processes' matrices, or nothing if there is only this one.
  /// It keeps a reference to `matrix`.
  virtual Solve solver(const Operator& /*matrix*/, bool /*definite*/, Context& /*context*/) const { return {}; }
  /// Gives points that several processes show the same values. `shown` is the portion, subdivided `level` times.
  virtual void match_borders(Tessellation& /*shown*/, int /*level*/) const {}

  double total(double value) const
  {
    sum(&value, 1);
    return value;
  }
  Range widest(Range range) const
  {
    std::array ends{-range.least, range.most};
    maximise(ends.data(), 2);
    return {-ends[0], ends[1]};
  }
};

} // namespace subdiv
