#include "equations/spaces.h"

#include "base/memory.h"
#include "mesh/grading.h"

namespace subdiv {

Hierarchy hierarchy_for(const Model& model, const Discretisation& discretisation, Context& context)
{
  const bool graded = discretisation.refinement == Refinement::graded;
  const Grading grading = graded ? Grading(model.topology, model.domain) : Grading();
  if (discretisation.levels == 0 && grading.has_targets())
    context.note("At Levels 0, Refinement Graded is the same as Uniform. Set Levels to 1 or more to grade the mesh.");
  require_levels_fit(
      "Levels", discretisation.levels, "elements",
      [&](int levels) { return faces_after(model.mesh.faces, levels) + grading.added_faces(levels); },
      solve_bytes_per_element);
  Hierarchy hierarchy(model.topology);
  for (int level = 0; level < discretisation.levels; ++level)
    hierarchy.refine_all(context);
  grading.refine(hierarchy, context);
  return hierarchy;
}

std::shared_ptr<const Space> spline_space(const Model& model, Hierarchy hierarchy, BoundaryBasis boundary,
                                          Context& context)
{
  auto surface = std::make_shared<const Surface>(model.mesh, std::move(hierarchy), boundary, context);
  return std::make_shared<const Space>(SplineBasis(std::move(surface), model.domain, 0, context), context);
}

} // namespace subdiv
