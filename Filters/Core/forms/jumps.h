#pragma once

#include "algebra/distribution.h"
#include "forms/integration.h"

namespace subdiv {

/// Whether a formula can jump: it compares or rounds, or reads an array of the faces.
bool may_jump(const Expression& formula, const Surface& surface);

/// On an edge, the limit of a formula from inside the face. Comparisons are decided a little way in, by a millionth of
/// the surface's size; all else is evaluated on the edge itself.
Expression from_inside(const Expression& formula, const Surface& surface);

struct Jumps
{
  /// For SpaceOptions::cuts: the corners along whose smooth edges a formula jumps by more than 1%. Empty if none.
  std::vector<char> edges;
  /// Whether one jumps inside a face, where no cut can follow it.
  bool through_faces = false;
};

/// Finds where positive formulas jump on the limit surface of `mesh`. Warns of a jump through faces; and of too many
/// edges for cuts to pay, and then marks none. `label` names the formulas there.
Jumps jumps_of(const ControlMesh& mesh, const std::vector<Expression>& formulas, const Bindings& bindings,
               Context& context, const std::string& label = "A material");

/// Warns if a positive formula without jumps changes faster than the elements can follow.
void check_steepness(const Space& space, const Expression& formula, const Bindings& bindings,
                     const Distribution& distribution, Context& context, const std::string& label = "A material");

} // namespace subdiv
