#include "space/grid_levels.h"

#include "space/sparsity.h"

namespace subdiv {

bool SpaceLevel::has_coarser() const
{
  return space_->splines() != nullptr && space_->splines()->coarsening() < space_->surface().depth();
}

GridLevel::Coarser SpaceLevel::coarser(Context& context) const
{
  const auto coarse = std::make_shared<const Space>(space_->coarser(context));
  return {level_of(coarse), space_->prolongation_from(*coarse, context), sparsity_of(*coarse, context)};
}

std::shared_ptr<const GridLevel> SpaceLevel::level_of(std::shared_ptr<const Space> coarse) const
{
  return std::make_shared<SpaceLevel>(std::move(coarse));
}

std::shared_ptr<const GridLevel> levels_of(const Space& space)
{
  return std::make_shared<SpaceLevel>(std::shared_ptr<const Space>(std::shared_ptr<void>(), &space));
}

} // namespace subdiv
