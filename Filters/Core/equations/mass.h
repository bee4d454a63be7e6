#pragma once

#include "equations/model.h"

namespace subdiv {

/// The discretisation for a problem with a mass matrix: at least the 4 Gauss points that keep that definite, and one
/// space for all modes or times. Notes what it changes. Throws InputError if an option is out of its range.
Discretisation for_mass_matrix(Discretisation discretisation, Context& context);

/// The DOFs of each connected part that no Dirichlet row holds.
std::vector<std::vector<Index>> free_parts(const Model& model, const Space& space);

} // namespace subdiv
