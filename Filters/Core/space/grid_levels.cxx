#include "space/grid_levels.h"

#include "space/sparsity.h"

namespace subdiv {

// On a wedge at an extraordinary vertex, the copies that cuts make are almost dependent. The springs stretch no
// constant, and change the energy of any other function by about their share.
Entries SpaceLevel::stabilisation(const Vector& diagonal) const
{
  if (!space_->cuts())
    return {};
  Vector whole = diagonal;
  accumulate(whole);
  std::vector<Entries::Entry> springs;
  for (Index element = 0; element < space_->element_count(); ++element) {
    if (space_->patch(element).regular)
      continue;
    // They must outweigh the rounding of the joints, whose weights grow with the valence.
    const double share = std::min(2e-8 * std::pow(space_->patch(element).size / 16.0, 2.5), 2e-5);
    const Index hub = space_->dofs(element)[0];
    for (const Index dof : space_->dofs(element))
      if (const double weight = share * whole[dof]; dof != hub && space_->cuts()->is_piece(dof))
        springs.insert(springs.end(),
                       {{dof, dof, weight}, {dof, hub, -weight}, {hub, dof, -weight}, {hub, hub, weight}});
  }
  return Entries(std::move(springs));
}

bool SpaceLevel::has_coarser() const
{
  const SplineBasis* splines = space_->splines();
  if (splines == nullptr || splines->coarsening() >= space_->surface().depth())
    return false;
  // The last levels of a graded space are nearly all rim. They hardly shrink, and cost more to set up than a factor.
  constexpr Index smallest_graded = 1000;
  return splines->coarsening() == 0 || !splines->has_sums() || space_->dof_count() > smallest_graded;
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
