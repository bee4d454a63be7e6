#pragma once

#include "forms/integration.h"

// What the shell's formulas know of the element that they are evaluated in. All of it is read from element values.

namespace subdiv::shell {

/// Two orthonormal tangents: the element's principal axes, turned by the least rotation into the tangent plane.
/// So a uniform tension has constant components, and no result depends on how the element's corners are numbered.
std::array<VectorExpression, 2> element_frame();
/// 1 over the root of its area.
Expression inverse_size();
/// The standard deviation of the position along an axis, which weights the gradient of a strain. It is lessened
/// where that gradient locks most, and for shear more than for the change of area.
Expression spread(int axis, bool of_shear);
Expression offset_from_centroid(int axis);
/// The integral of one of Membrane::moments.
Expression moment_integral(int index);

/// The element values for those, with 0 for the moments.
Matrix element_shapes(const Space& space, const Expression& thickness, Quadrature quadrature, Context& context);
/// `shapes` with the moments' integrals, a row for each element.
Matrix with_moments(Matrix shapes, const Matrix& integrals);

} // namespace subdiv::shell
