#pragma once

#include "algebra/entries.h"
#include "algebra/run_matrix.h"
#include "forms/integration.h"

namespace subdiv {

/// The integral of value v + flux . grad v, for each function v of a space.
struct Load
{
  Expression value;
  VectorExpression flux = {};
};

/// The matrix of diffusion grad u . grad v + reaction u v, and any number of loads.
struct Form
{
  Expression diffusion, reaction;
  std::vector<Load> loads = {};
};

template <class MatrixType>
struct Assembled
{
  MatrixType matrix;
  std::vector<Vector> loads;
  /// Of each requirement.
  std::vector<Range> ranges;
};

/// Integrates `form` over the elements of `space`. `pattern` is sparsity_of(space), or null for the loads alone.
/// Throws InputError if a requirement is not met.
Assembled<RunMatrix> assemble(const Space& space, std::shared_ptr<const RunPattern> pattern, const Form& form,
                              const Integration& integration, Context& context);

/// Integrates a form without diffusion along sides of elements, with at least the 4 points that cubics need.
Assembled<Entries> assemble_sides(const Space& space, const std::vector<BorderSide>& sides, const Form& form,
                                  Integration integration);

} // namespace subdiv
