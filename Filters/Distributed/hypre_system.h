#pragma once

#include "Distributed/halo.h"
#include "algebra/krylov.h"
#include "algebra/operator.h"

struct hypre_IJMatrix_struct;
struct hypre_IJVector_struct;

namespace subdiv::distributed {

/// The sum of all ranks' parts of a matrix, held by hypre, with its conjugate gradients.
class HypreSystem
{
public:
  /// Throws LimitError if hypre's indices cannot count that far.
  static void require_indices_fit(double dofs);

  /// Keeps a reference to `halo`.
  HypreSystem(const RunMatrix& interior, const Entries& boundary, const Halo& halo, Context& context);

  /// Iterates from 0 until the estimated error in the energy norm, which is returned as the residual, is below
  /// `tolerance`. `vector` is this rank's part of the load, and becomes the solution.
  Convergence solve(Vector& vector, const LinearMap& preconditioner, double tolerance, int most_iterations);
  /// The same, preconditioned by hypre's algebraic multigrid, which benchmarks compare with.
  Convergence solve_algebraically(Vector& vector, double tolerance, int most_iterations);

private:
  struct Destroy
  {
    void operator()(hypre_IJMatrix_struct* matrix) const;
    void operator()(hypre_IJVector_struct* vector) const;
  };
  struct Run;

  void fill(const RunMatrix& interior, const Entries& boundary, Context& context);
  /// From the values of the owned DOFs to those of all, with 0 for the others.
  void spread(const double* owned, Vector& all) const;

  const Halo& halo_;
  Index size_;
  std::vector<Index> owned_;
  std::unique_ptr<hypre_IJMatrix_struct, Destroy> matrix_;
  std::unique_ptr<hypre_IJVector_struct, Destroy> load_, solution_;
};

} // namespace subdiv::distributed
