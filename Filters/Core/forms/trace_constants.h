#pragma once

#include "forms/form.h"
#include "space/space.h"

namespace subdiv {

/// How steep a function of the space can be across edges, for its energy on the element there: the largest ratio of
/// the integral of w (du/dn)^2 along them to that of |grad u|^2. For cubics it is 9 on a rectangle of width w.
/// One for each of `edges`: the largest among its face's elements, along these edges and the cuts together.
Vector trace_constants(const Space& space, const std::vector<Index>& edges);

} // namespace subdiv
