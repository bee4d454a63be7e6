#include "forms/gauss_choice.h"

#include "surface/tile.h"

namespace subdiv {

int gauss_points_for(const TilePoints& tile, double strictness)
{
  /// The greatest distortion that 3, 4, 5 and 6 points serve, at a strictness of 1.
  constexpr std::array limits{0.65, 1.3, 2.1, 3.0};
  const auto at = [&](int slot) { return Eigen::Vector3d::Map(tile[slot]); };
  const Eigen::Vector3d low = at(6) - at(5), high = at(10) - at(9), left = at(9) - at(5), right = at(10) - at(6);
  const double bend_u = std::max({(at(5) - at(4) - low).squaredNorm(), (at(7) - at(6) - low).squaredNorm(),
                                  (at(9) - at(8) - high).squaredNorm(), (at(11) - at(10) - high).squaredNorm()});
  const double bend_v = std::max({(at(5) - at(1) - left).squaredNorm(), (at(13) - at(9) - left).squaredNorm(),
                                  (at(6) - at(2) - right).squaredNorm(), (at(14) - at(10) - right).squaredNorm()});
  const Eigen::Vector3d along_u = (low + high) / 2, along_v = (left + right) / 2;
  const double e = along_u.squaredNorm(), f = along_u.dot(along_v), g = along_v.squaredNorm();
  // The distortion squared, times the determinant of the metric.
  const double change = bend_u * g + bend_v * e + (high - low).squaredNorm() * (e + g);
  int points = 3;
  while (points <= most_chosen_points &&
         strictness * change > limits[points - 3] * limits[points - 3] * (e * g - f * f))
    ++points;
  return points;
}

int gauss_points_for(const Patch& patch, NodeValues& nodes, double strictness)
{
  const auto below = [&](const Patch& child, const SparseRows& weights) {
    nodes.push(weights);
    const int points = gauss_points_for(child, nodes, strictness);
    nodes.pop();
    return points;
  };
  if (patch.is_plain()) {
    TilePoints tile;
    for (int slot = 0; slot < tile_size; ++slot)
      tile[slot] = nodes.values() + slot * nodes.width();
    return gauss_points_for(tile, strictness);
  }
  if (patch.regular)
    return below(tile_patch(0), patch.to_plain);
  int points = 3;
  for (const Patch::Child& child : patch.children())
    if (child.patch->regular)
      points = std::max(points, below(*child.patch, child.weights));
  return points;
}

namespace {

// Each level makes the solution 16 times as accurate, and halves the distortion only away from the worst spots.
double strictness_for(const Space& space)
{
  return space.element_count() == 0 ? 1 : std::pow(1.7, std::min(space.cells().front().level, 6));
}

// A cage has few extraordinary vertices and can be accurate to many digits, so each gets the full depth. A dense mesh
// has them everywhere. Their own error, of second order, then hides that of a shallow rule, and falls as fast with the
// levels as that does with the depth.
int depth_for(const Space& space, Quadrature quadrature)
{
  if (!quadrature.is_automatic() || space.element_count() == 0)
    return quadrature.depth;
  const Index faces = space.surface().hierarchy()[0].topology.face_count();
  Index irregular = 0;
  for (Index face = 0; face < faces; ++face)
    irregular += space.surface().patch({0, face}).regular ? 0 : 1;
  constexpr Index affordable_splits = 8000;
  const Index splits = std::max(affordable_splits, 2 * (faces - irregular)) / std::max(irregular, 1);
  return std::min(quadrature.depth, std::max(splits, quadrature.fewest_points > 4 ? 2 : 1) +
                                        std::max(space.cells().front().level - 1, 0));
}

} // namespace

SpaceRule::SpaceRule(const Space& space, Quadrature asked)
    : Quadrature{asked.gauss_points, depth_for(space, asked), asked.fewest_points},
      is_dense(depth < asked.depth && depth <= 3), strictness(is_dense ? 1 : strictness_for(space))
{
}

std::vector<char> elements_beside_cuts(const Space& space)
{
  if (!space.cuts())
    return {};
  std::vector<Side> sides;
  for (Index edge = 0; edge < size_of(space.cuts()->edges()); ++edge)
    if (space.cuts()->edges()[edge])
      space.add_sides(edge, sides);
  std::vector<char> marks(space.element_count());
  for (const Side& side : sides)
    marks[side.element] = 1;
  return marks;
}

} // namespace subdiv
