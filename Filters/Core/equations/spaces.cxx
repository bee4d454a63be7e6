#include "equations/spaces.h"

namespace subdiv {

SpaceOptions space_options(const Model& model, const Discretisation& discretisation)
{
  return {discretisation.levels, discretisation.refinement, discretisation.boundary_basis, model.domain,
          model.jumps.edges};
}

Hierarchy hierarchy_for(const Model& model, const Discretisation& discretisation, Context& context)
{
  return hierarchy_for(model.mesh, model.topology, space_options(model, discretisation), context);
}

std::shared_ptr<const Space> spline_space(const Model& model, Hierarchy hierarchy, BoundaryBasis boundary,
                                          Context& context)
{
  SpaceOptions options = space_options(model, {});
  options.boundary_basis = boundary;
  return spline_space(model.mesh, std::move(hierarchy), options, context);
}

} // namespace subdiv
