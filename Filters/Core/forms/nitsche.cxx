#include "forms/nitsche.h"

#include "expression/node.h"
#include "expression/rewrite.h"
#include "forms/jumps.h"

namespace subdiv {
namespace {

/// Well above the constant of the inverse inequality for cubics, which is 12 on a rectangle.
constexpr double nitsche_factor = 60;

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
  const Expression weight =
      nitsche_factor * mean(inverse_width() * drop_inside(k, space.surface())) * 2 / (1 / own + 1 / other(own));
  return over(std::move(edges), weight * (jump(u) * jump(v)) - (joint_inflow(space, k, outward_slope(u)) * jump(v) +
                                                                joint_inflow(space, k, outward_slope(v)) * jump(u)));
}

Expression held_weight(const Space& space, const Expression& k, const Expression& mass)
{
  const Expression on_edge = from_inside(k, space.surface()) * drop_inside(k, space.surface()) * inverse_width();
  return nitsche_factor * apply(Operation::maximum, edge_stiffness(k, mass), on_edge);
}

Expression held_consistency(const Space& space, const Expression& k, const Expression& value, int field)
{
  const Expression u = trial(field), v = test(field);
  return -from_inside(k, space.surface()) * (outward_slope(u) * v + outward_slope(v) * (u - value));
}

Form held(const Space& space, Edges edges, const Expression& k, const Expression& value, const Expression& mass,
          int field)
{
  return over(std::move(edges), held_consistency(space, k, value, field) +
                                    held_weight(space, k, mass) * (trial(field) - value) * test(field));
}

Expression held_inflow(const Space& space, const Expression& k, const Expression& value, const Expression& mass,
                       const Expression& u)
{
  return from_inside(k, space.surface()) * outward_slope(u) - held_weight(space, k, mass) * (u - value);
}

} // namespace subdiv
