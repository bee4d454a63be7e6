#include "space/result_display.h"

#include <algorithm>

namespace subdiv {

int smooth_light_level(const ControlMesh& mesh, int levels)
{
  int level = 0;
  while (faces_after(mesh.faces, level + 1) <= (level < levels ? 1.1e6 : level == levels ? 2.5e5 : 4e4))
    ++level;
  return level;
}

Tessellated tessellate_result(const ControlMesh& mesh, const Field& field, int levels, int display_level,
                              Context& context)
{
  const bool is_graded = field.space->cells().back().level > levels;
  int level = display_level == -1 ? smooth_light_level(mesh, levels) : display_level;
  level = is_graded && level >= 0 ? std::max(level, levels) : level;
  require_tessellation_fits(mesh, "DisplayLevel", level);
  // Each component has a value and a gradient, and is copied once.
  require_memory(40 * faces_after(mesh.faces, level) * field.components(), "Showing the result", "Lower DisplayLevel.");
  return tessellate(mesh, field, {level, true, is_graded}, context);
}

Tessellation display(const ControlMesh& mesh, const SolvedField& solved, int display_level, Context& context)
{
  Tessellated shown = tessellate_result(mesh, solved.field, solved.levels, display_level, context);
  int column = 0;
  for (const auto& [name, components] : solved.parts) {
    add_result({name, shown.function.middleCols(column, components)}, shown.surface.point_arrays, context);
    column += components;
  }
  return std::move(shown.surface);
}

void add_result(Array result, std::vector<Array>& arrays, Context& context)
{
  const auto same_name = [&](const Array& array) { return array.name == result.name; };
  if (const auto old = std::find_if(arrays.begin(), arrays.end(), same_name); old != arrays.end()) {
    context.note(text("Replaced the input's point array ", result.name, " by the result of that name."));
    arrays.erase(old);
  }
  arrays.push_back(std::move(result));
}

} // namespace subdiv
