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

NullSpace free_constants(const Model& model, const Space& space)
{
  if (std::count(model.held.begin(), model.held.end(), 0) == 0)
    return {};
  NullSpace constants{size_of(model.held), std::vector(space.dof_count(), no_index), Vector::Ones(space.dof_count())};
  for (Index element = 0; element < space.element_count(); ++element)
    if (const Index part = model.part_of_face[space.control_face(element)]; !model.held[part])
      for (const Index dof : space.dofs(element))
        constants.part_of[dof] = part;
  return constants;
}

} // namespace subdiv
