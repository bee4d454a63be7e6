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

/// A rule as it applies to one space. It is the same on all ranks.
struct SpaceRule : Quadrature
{
  SpaceRule(const Space& space, Quadrature asked);

  /// Whether irregular elements are so many that they get a shallow rule.
  bool is_dense;
  /// The Gauss points of their pieces then. Those are only piecewise smooth, and 4 or 5 points do no better than 3.
  int dense_points() const { return fewest_points <= 4 ? 3 : 6; }
  /// What the squared distortion is multiplied by.
  double strictness;
};

/// Marks the elements that have a side on a cut. Empty if the space has none.
std::vector<char> elements_beside_cuts(const Space& space);

} // namespace subdiv
