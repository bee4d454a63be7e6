#pragma once

#include "space/space.h"

namespace subdiv {

/// Tensor-product polynomials of degree 1 to 3 in the limit surface's own parameters.
struct Polynomials
{
  int degree = 1;
  /// Bernstein's, which make Bezier elements. If not, Lagrange's at evenly spaced nodes.
  bool bernstein = false;
};

/// The continuous space of `polynomials` on the finest level of a uniformly refined surface, which must be all quads.
/// `domain` marks the control faces to cover; empty means all.
/// The DOFs are those at the vertices in their order, then those inside edges and faces.
Space polynomial_space(std::shared_ptr<const Surface> surface, const std::vector<char>& domain, Polynomials polynomials,
                       Context& context);

} // namespace subdiv
