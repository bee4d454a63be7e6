#include "equations/spaces.h"

namespace subdiv {

Hierarchy hierarchy_for(const Model& model, const Discretisation& discretisation, Context& context)
{
  return hierarchy_for(model.mesh, model.topology, {discretisation.levels, discretisation.refinement, {}, model.domain},
                       context);
}

std::shared_ptr<const Space> spline_space(const Model& model, Hierarchy hierarchy, BoundaryBasis boundary,
                                          Context& context)
{
  auto surface = std::make_shared<const Surface>(model.mesh, std::move(hierarchy), boundary, context);
  return std::make_shared<const Space>(SplineBasis(std::move(surface), model.domain, 0, context), context);
}

} // namespace subdiv
