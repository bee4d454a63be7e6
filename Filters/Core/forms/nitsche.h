#pragma once

#include "forms/form.h"
#include "space/space.h"

namespace subdiv {

// Terms along edges for an equation whose highest part is -div(k grad u), with u = trial(field) and v = test(field).
// Their weights come from the element and the coefficients at each point. k may jump, and may depend on the unknowns.

/// The cuts of a space that have it on both sides.
InteriorEdges cut_edges(const Space& space);

/// Nitsche's terms that make u and k du/dn continuous across the cuts of a space. They are symmetric and consistent.
Form joint(const Space& space, const Expression& k, int field = 0);
/// What those terms let in on this side of a cut, per length, where u is continuous and has this outward slope.
Expression joint_inflow(const Space& space, const Expression& k, const Expression& slope);

/// The same terms with one side known: they hold u at `value`. `mass` is the factor of u v in the equation.
/// The gap that they leave is of the size of the discretisation's error.
Form held(const Space& space, Edges edges, const Expression& k, const Expression& value, const Expression& mass = 0,
          int field = 0);
/// Its two parts: the weight of its penalty, for which `edges` gets a column of values; and the integrand that makes
/// that consistent.
Expression held_weight(const Space& space, Edges& edges, const Expression& k, const Expression& mass);
Expression held_consistency(const Space& space, const Expression& k, const Expression& value, int field = 0);

/// What it takes to move u by 1 on an edge, per length, against a value that stays 1 / `inverse_length` away.
Expression edge_stiffness(const Expression& k, const Expression& mass,
                          const Expression& inverse_length = inverse_width());

} // namespace subdiv
