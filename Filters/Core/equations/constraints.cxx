#include "equations/constraints.h"

#include "expression/node.h"

namespace subdiv {
namespace {

/// Whether the domain's border goes straight on through a regular vertex, or ends there squarely on a sharp edge.
bool runs_straight(const Model& model, Spoke border, Fan& fan)
{
  const Topology& topology = model.topology;
  const auto in_domain = [&](Spoke spoke) { return model.domain[topology.face_of(spoke.corner)] != 0; };
  const auto is_regular = [&](Spoke spoke) {
    return topology.sides(topology.face_of(spoke.corner)) == 4 &&
           (topology.sharpness(spoke.edge) == 0 || topology.is_sharp(spoke.edge));
  };
  topology.find_fan(border.corner, fan);
  if (topology.vertex_sharpness[topology.vertex[border.corner]] > 0 || fan.spokes.size() != (fan.closed ? 4 : 2) ||
      !std::all_of(fan.spokes.begin(), fan.spokes.end(), is_regular))
    return false;
  return !fan.closed || (std::count_if(fan.spokes.begin(), fan.spokes.end(), in_domain) == 2 &&
                         in_domain(topology.other_face(topology.other_edge(border))));
}

/// Whether the functions along all held edges are those of spline curves. If not, some sums of them nearly vanish
/// there, and a stiff penalty would make those huge to match the values a little better.
bool has_straight_borders(const Model& model)
{
  Fan fan;
  const auto is_straight = [&](const auto& held) {
    const Spoke start{held.first, held.first};
    return model.topology.is_sharp(start.edge) ||
           (runs_straight(model, start, fan) && runs_straight(model, model.topology.other_end(start), fan));
  };
  return std::all_of(model.dirichlet.begin(), model.dirichlet.end(), [&](const Model::Dirichlet& row) {
    return std::all_of(row.edges.begin(), row.edges.end(), is_straight);
  });
}

/// A modest multiple of each element's own stiffness. It grows with the levels, so that its error is of fourth order.
Expression mild_penalty(int levels, double radius, double diffusivity, double reaction)
{
  const Expression per_width = apply(Operation::maximum, inverse_width(), 1 / radius);
  return std::ldexp(30, 3 * levels) * (diffusivity * per_width + std::max(reaction, 0.0) / per_width);
}

} // namespace

std::vector<Constraint> constraints_of(const Model& model, const Space& space, const Discretisation& discretisation,
                                       Range diffusivity, Range reaction, Integration integration, Context& context)
{
  const Points& points = model.mesh.points;
  const double radius = (points.colwise().maxCoeff() - points.colwise().minCoeff()).maxCoeff() / 2;
  // The exact method removes the penalty's error by iteration, so it prefers one that rounds less.
  const double factor = discretisation.dirichlet_method == DirichletMethod::exact
                            ? std::ldexp(1e5, discretisation.levels)
                            : discretisation.penalty_factor;
  // In these units the result is the same at any scale.
  const Expression stiff = factor * diffusivity.most / radius;
  const std::array penalties{
      stiff,
      apply(Operation::minimum, stiff, mild_penalty(discretisation.levels, radius, diffusivity.most, reaction.most))};

  const bool all_stiff = has_straight_borders(model);
  std::vector<Constraint> constraints;
  for (const Model::Dirichlet& row : model.dirichlet) {
    std::array<Edges, penalties.size()> sides;
    for (const auto& [edge, region_face] : row.edges) {
      Edges& alike = sides[all_stiff || model.topology.is_sharp(edge) ? 0 : 1];
      alike.corners.push_back(edge);
      alike.data_faces.push_back(region_face);
    }
    integration.requirements = {row.value};
    Constraint& constraint = constraints.emplace_back();
    for (std::size_t kind = 0; kind < sides.size(); ++kind) {
      if (sides[kind].corners.empty())
        continue;
      auto [matrix, loads, ranges, symmetric] = assemble(
          space, over(sides[kind], penalties[kind] * (trial() - row.value.value) * test()), integration, context);
      constraint.load = constraint.matrix.empty() ? loads[0] : constraint.load + loads[0];
      constraint.matrix.add(matrix.blocks[0].boundary);
    }
  }
  return constraints;
}

} // namespace subdiv
