#pragma once

#include "surface/patch.h"

namespace subdiv {

/// The four uniform cubic B-splines on [0, 1] at t, in columns. Row d has their derivatives of order d.
Eigen::Matrix<double, 3, 4> cubic_b_splines(double t);

/// Their 16 products at (u, v), as Patch::basis() gives them.
Matrix plain_basis(double u, double v);

/// The patch of a regular face. Bit s of `sharp_sides` is set if side s is infinitely sharp; with none it is plain.
///
/// Each vertex on a sharp side has two slots. Only the outer one's function is non-zero on the side. With the
/// same node in both slots, the two add up to the paper's mirrored function, which has no second derivative across
/// the side. With a node of its own in the inner slot, the basis is complete: it spans all cubics.
const Patch& tile_patch(int sharp_sides);

/// A regular patch of any bicubic functions. Column a of `to_plain` has the B-spline coefficients of function a.
std::unique_ptr<Patch> polynomial_patch(const Matrix& to_plain);

} // namespace subdiv
