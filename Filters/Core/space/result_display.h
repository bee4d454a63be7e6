#pragma once

#include "space/solved_field.h"

namespace subdiv {

/// Enough polygons to look smooth, and to show the elements of `levels` unless they are too many to draw.
int smooth_light_level(const ControlMesh& mesh, int levels);

/// The limit surface of `mesh` with a field that covers it, whose space has had `levels` subdivisions everywhere.
/// `display_level` -1 picks a smooth, light one. Throws InputError, and LimitError if it would not fit in memory.
Tessellated tessellate_result(const ControlMesh& mesh, const Field& field, int levels, int display_level,
                              Context& context);

/// That surface with a point array for each part.
Tessellation display(const ControlMesh& mesh, const SolvedField& solved, int display_level, Context& context);

/// Replaces an array of the same name, with a note.
void add_result(Array result, std::vector<Array>& arrays, Context& context);

} // namespace subdiv
