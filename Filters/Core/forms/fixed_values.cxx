#include "forms/fixed_values.h"

#include "expression/rewrite.h"
#include "forms/nitsche.h"
#include "forms/symbol.h"

#include <array>

namespace subdiv {

FixedValue fixed_value(const Edges& edges, const Expression& value, int field)
{
  FixedValue fixed{{value, "A fixed value"}, {}, field};
  for (const Index corner : edges.corners)
    fixed.edges.emplace_back(corner, no_index);
  return fixed;
}

void add_region_borders(const Topology& topology, const std::vector<Index>& row_of_face,
                        std::vector<FixedValue>& values)
{
  for (Index edge = 0; edge < topology.corner_count(); ++edge) {
    const Index own = topology.face_of(edge);
    if (row_of_face[own] != no_index)
      continue;
    // Where several regions meet the edge, the last row holds.
    Index region_face = own;
    for (Index other = topology.across[edge]; other != edge; other = topology.across[other])
      if (row_of_face[topology.face_of(other)] > row_of_face[region_face])
        region_face = topology.face_of(other);
    if (region_face != own)
      values[row_of_face[region_face]].edges.emplace_back(edge, region_face);
  }
}

Expression read_on(const Surface& surface, const Expression& formula, const std::vector<Index>& faces, Matrix& values)
{
  const auto first = static_cast<int>(variable::first_array + surface.point_data(0).cols());
  return substituted({formula}, [&](int index) {
    if (Symbol::of(index).kind != Symbol::Kind::language || index < first)
      return Expression::variable(index);
    const auto column = static_cast<int>(values.cols());
    values.conservativeResize(size_of(faces), column + 1);
    for (Index row = 0; row < size_of(faces); ++row)
      values(row, column) = surface.face_data()(faces[row], index - first);
    return point_value(column);
  })[0];
}

HeldValue::HeldValue(const Space& space, const Parts& parts, FixedValue fixed_value, Expression k_factor,
                     Expression mass_factor, Penalty options)
    : fixed(std::move(fixed_value)), k(std::move(k_factor)), mass(std::move(mass_factor)), value(fixed.value)
{
  const Topology& topology = space.surface().hierarchy()[0].topology;
  const Expression inverse_radius = point_value(0);
  Matrix values(fixed.edges.size(), 1);
  std::vector<Index> data_faces, sharp_rows, smooth_rows;
  for (const auto& [edge, data_face] : fixed.edges) {
    const Index face = topology.face_of(edge), row = size_of(data_faces);
    values(row, 0) = 1 / parts.radii[parts.part_of_face[face]];
    data_faces.push_back(data_face == no_index ? face : data_face);
    const bool is_stiff = topology.is_sharp(edge) && !options.mild;
    (is_stiff ? sharp : smooth).corners.push_back(edge);
    (is_stiff ? sharp_rows : smooth_rows).push_back(row);
  }
  value.value = read_on(space.surface(), value.value, data_faces, values);
  sharp.values = values(sharp_rows, Eigen::all);
  smooth.values = values(smooth_rows, Eigen::all);

  const Expression gap = (trial(fixed.field) - value.value) * test(fixed.field);
  const Expression stiff =
      options.exact ? 1e5 * edge_stiffness(k, mass) : options.factor * edge_stiffness(k, mass, inverse_radius);
  if (!sharp.corners.empty())
    penalty = over(sharp, stiff * gap, {value});
  if (smooth.corners.empty())
    return;
  smooth_weight = held_weight(space, smooth, k, mass);
  nitsche = over(smooth, held_consistency(space, k, value.value, fixed.field), {value});
  penalty = penalty + over(smooth, smooth_weight * gap, {value});
}

} // namespace subdiv
