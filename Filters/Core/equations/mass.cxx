#include "equations/mass.h"

#include "equations/weak_form.h"

namespace subdiv {

Discretisation for_mass_matrix(Discretisation discretisation, Context& context)
{
  check(discretisation);
  if (discretisation.gauss_points < 4) {
    context.note(text("Used 4 Gauss points, not ", discretisation.gauss_points, ": the mass matrix needs them."));
    discretisation.gauss_points = 4;
  }
  if (discretisation.refinement == Refinement::adaptive) {
    context.warn("Used Graded refinement: Adaptive follows a single solution, and here there are many.");
    discretisation.refinement = Refinement::graded;
  }
  return discretisation;
}

std::vector<std::vector<Index>> free_parts(const Model& model, const Space& space)
{
  std::vector<Index> part_of_dof(space.dof_count());
  for (Index element = 0; element < space.element_count(); ++element)
    for (const Index dof : space.dofs(element))
      part_of_dof[dof] = model.part_of_face[space.control_face(element)];
  std::vector<std::vector<Index>> parts(model.held.size());
  for (Index dof = 0; dof < space.dof_count(); ++dof)
    if (!model.held[part_of_dof[dof]])
      parts[part_of_dof[dof]].push_back(dof);
  parts.erase(std::remove_if(parts.begin(), parts.end(), [](const auto& dofs) { return dofs.empty(); }), parts.end());
  return parts;
}

} // namespace subdiv
