#pragma once

#include "equations/model.h"
#include "forms/assemble.h"

namespace subdiv {

/// A Dirichlet row as the paper's penalty: the boundary mass matrix, and the load of its value, times the factor.
struct Constraint
{
  Entries matrix;
  Vector load;
};

/// One for each of Model::dirichlet. The penalties are scaled by the largest diffusivity and reaction.
std::vector<Constraint> constraints_of(const Model& model, const Space& space, const Discretisation& discretisation,
                                       Range diffusivity, Range reaction, Integration integration, Context& context);

} // namespace subdiv
