#pragma once

#include "base/memory.h"
#include "space/solved_field.h"

namespace subdiv {

/// The subdivisions that a result is shown with. A `wanted` level of -1 picks a smooth, light one.
int shown_level(const ControlMesh& mesh, const SolvedField& solved, int wanted);

/// Which part of a result is shown, and how.
struct DisplayPart
{
  /// Whether each element is shown by polygons of its own, even if the space is uniform.
  bool shows_elements = false;
  /// The control faces, ascending, and their share of the mesh. Empty means all.
  std::vector<Index> faces = {};
  Share share = {};
};

/// The limit surface of `mesh` with the values and gradients of a result, in its regions too, and with the face array
/// RefinementLevel. Throws LimitError, and InputError if the formula of a region is not finite.
Tessellated tessellate_result(const ControlMesh& mesh, const SolvedField& solved, int level, Context& context,
                              const DisplayPart& part = {});

/// The same surface, with a point array for each part of the result.
Tessellation display(const ControlMesh& mesh, const SolvedField& solved, int level, Context& context);

/// The value of one of the language's variables at a point of `shown` that lies on a control face.
double variable_at(const Tessellated& shown, const SolvedField& solved, int variable, Index point, Index control_face);

/// Adds a point array. It replaces one of the input's that has its name, with a note.
void add_result(Array result, std::vector<Array>& arrays, Context& context);

} // namespace subdiv
