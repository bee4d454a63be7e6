#include "forms/nitsche.h"

#include "expression/node.h"
#include "expression/rewrite.h"
#include "forms/jumps.h"
#include "forms/trace_constants.h"

namespace subdiv {
namespace {

/// Adds a column to the `values` of some edges: their weight in units of k over the width. The terms are definite if it
/// is above the trace constant, and four times that leaves a margin. The least keeps the gap small.
Expression add_factors(const Vector& constants, Matrix& values)
{
  values.conservativeResize(constants.size(), values.cols() + 1);
  values.rightCols(1) = (4 * constants).cwiseMax(60);
  return point_value(static_cast<int>(values.cols()) - 1);
}

/// A coefficient only has to be finite and positive inside the surface, so weights take it some `widths` in.
Expression inside_element(const Expression& coefficient, double widths = 0.02)
{
  const VectorExpression place =
      position() - (widths / apply(Operation::maximum, inverse_width(), 1e-300)) * conormal();
  return substituted({coefficient},
                     [&](int index) { return index <= variable::z ? place[index] : Expression::variable(index); })[0];
}

/// Where k drops just inside an element, the element is too soft for the k on its edge, by this factor.
Expression drop_inside(const Expression& k, const Surface& surface)
{
  if (!may_jump(k, surface))
    return 1;
  const Expression on_edge = from_inside(k, surface);
  return apply(Operation::maximum, 1, on_edge / apply(Operation::maximum, inside_element(k, 0.1), 1e-12 * on_edge));
}

Expression outward_slope(const Expression& function)
{
  return dot(grad(function), conormal());
}

} // namespace

Expression edge_stiffness(const Expression& k, const Expression& mass, const Expression& inverse_length)
{
  return inside_element(k) * inverse_length +
         apply(Operation::maximum, inside_element(mass), 0) / apply(Operation::maximum, inverse_width(), 1e-300);
}

InteriorEdges cut_edges(const Space& space)
{
  const Topology& topology = space.surface().hierarchy()[0].topology;
  const auto is_covered = [&](Index corner) { return space.splines()->covers(topology.face_of(corner)); };
  InteriorEdges edges;
  for (Index edge = 0; space.cuts() && edge < topology.corner_count(); ++edge)
    if (const Index other = topology.across[edge]; space.cuts()->edges()[edge] && edge < other &&
                                                   !topology.is_sharp(edge) && is_covered(edge) && is_covered(other))
      edges.corners.push_back({edge, other});
  return edges;
}

// The harmonic mean of k weights both sides, so the terms stay bounded by the softer one at any contrast.
Expression joint_inflow(const Space& space, const Expression& k, const Expression& slope)
{
  const Expression own = from_inside(k, space.surface());
  return jump(slope) / (1 / own + 1 / other(own));
}

Form joint(const Space& space, const Expression& k, int field)
{
  InteriorEdges edges = cut_edges(space);
  if (edges.corners.empty())
    return {};
  const Expression u = trial(field), v = test(field), own = from_inside(k, space.surface());
  const Index count = size_of(edges.corners);
  std::vector<Index> sides(2 * count);
  for (Index at = 0; at < 2 * count; ++at)
    sides[at] = edges.corners[at % count][at / count];
  const Vector constants = trace_constants(space, sides);
  const Expression factor = add_factors(constants.head(count).cwiseMax(constants.tail(count)), edges.values);
  const Expression weight =
      factor * mean(inverse_width() * drop_inside(k, space.surface())) * 2 / (1 / own + 1 / other(own));
  return over(std::move(edges), weight * (jump(u) * jump(v)) - (joint_inflow(space, k, outward_slope(u)) * jump(v) +
                                                                joint_inflow(space, k, outward_slope(v)) * jump(u)));
}

Expression held_weight(const Space& space, Edges& edges, const Expression& k, const Expression& mass)
{
  const Expression on_edge = from_inside(k, space.surface()) * drop_inside(k, space.surface()) * inverse_width();
  return add_factors(trace_constants(space, edges.corners), edges.values) *
         apply(Operation::maximum, edge_stiffness(k, mass), on_edge);
}

Expression held_consistency(const Space& space, const Expression& k, const Expression& value, int field)
{
  const Expression u = trial(field), v = test(field);
  return -from_inside(k, space.surface()) * (outward_slope(u) * v + outward_slope(v) * (u - value));
}

Form held(const Space& space, Edges edges, const Expression& k, const Expression& value, const Expression& mass,
          int field)
{
  const Expression weight = held_weight(space, edges, k, mass);
  return over(std::move(edges),
              held_consistency(space, k, value, field) + weight * (trial(field) - value) * test(field));
}

} // namespace subdiv
