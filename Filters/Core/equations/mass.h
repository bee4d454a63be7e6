#pragma once

#include "algebra/null_space.h"
#include "equations/model.h"

namespace subdiv {

/// The discretisation for a problem with a mass matrix: at least the 4 Gauss points that keep that definite, and one
/// space for all modes or times. Notes what it changes. Throws InputError if an option is out of its range.
Discretisation for_mass_matrix(Discretisation discretisation, Context& context);

/// The constant of each connected part that no Dirichlet row holds, without weights.
NullSpace free_constants(const Model& model, const Space& space);

} // namespace subdiv
