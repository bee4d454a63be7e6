#pragma once

#include "surface/patch.h"

namespace subdiv {

/// Patch::basis() at corner 0 of a self-similar patch, which no amount of subdivision reaches.
/// A sharp corner need have no tangent plane, and gets that of a point very near it.
Matrix basis_at_extraordinary_vertex(const Patch& patch);

} // namespace subdiv
