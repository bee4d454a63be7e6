#pragma once

#include "forms/integration.h"
#include "surface/node_values.h"

namespace subdiv {

// How the automatic rule is chosen.

/// Where the x, y and z of each slot of a plain tile are.
using TilePoints = std::array<const double*, tile_size>;

/// A piece that would need more Gauss points than this is split.
constexpr int most_chosen_points = 6;

/// The Gauss points that a tile needs in each direction, from 3 to most_chosen_points + 1. They follow from its
/// distortion: how much its tangents change across it, as a share of their length, over the sine of their angle.
int gauss_points_for(const TilePoints& tile, double strictness);
/// The same for a regular patch, or the most that a regular child of another needs. `nodes` ends as it began.
int gauss_points_for(const Patch& patch, NodeValues& nodes, double strictness);
/// What the squared distortion is multiplied by in a space.
double strictness_for(const Space& space);

/// The depth that the automatic rule gives irregular elements, up to `quadrature.depth`. It is the same on all ranks.
int depth_for(const Space& space, Quadrature quadrature);

} // namespace subdiv
