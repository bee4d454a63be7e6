#pragma once

#include "equations/model.h"

namespace subdiv {

/// The terms that make a model's exact solution the true one. Sets the `functions` that they take as given.
///
/// With a constant diffusivity the source is the paper's, from second derivatives, and what leaves through each
/// sharp edge is added there. Any other diffusivity may jump, and the curvature along a semi-sharp crease is too
/// narrow a peak for Gauss points, so in those cases the diffusion term stays in its weak form.
Form manufactured_load(const Model& model, const Space& space, Quadrature quadrature, Matrix& functions,
                       Context& context);

} // namespace subdiv
