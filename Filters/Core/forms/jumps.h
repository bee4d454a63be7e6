#pragma once

#include "forms/integration.h"

namespace subdiv {

/// Whether a formula can jump: it compares or rounds, or reads an array of the faces.
bool may_jump(const Expression& formula, const Surface& surface);

/// On an edge, the limit of a formula from inside the face. Comparisons are decided a little way in, by a millionth of
/// the surface's size; all else is evaluated on the edge itself.
Expression from_inside(const Expression& formula, const Surface& surface);

/// Marks the corners of `mesh` along whose smooth edges one of the formulas jumps by more than 1%, for
/// SpaceOptions::cuts. Empty if there is none. With too many for cuts to pay, warns and marks none; `label` names the
/// formulas there.
std::vector<char> edges_where_it_jumps(const ControlMesh& mesh, const std::vector<Expression>& formulas,
                                       const Bindings& bindings, Context& context,
                                       const std::string& label = "A material");

/// The largest factor by which a positive formula jumps inside an element, or changes there, roughly. It is 1 if the
/// elements can follow the formula.
double unresolved_contrast(const Space& space, const Expression& formula, const Bindings& bindings, Context& context);

} // namespace subdiv
