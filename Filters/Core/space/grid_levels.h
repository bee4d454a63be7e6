#pragma once

#include "algebra/grid_level.h"
#include "space/space.h"

namespace subdiv {

/// A space as the solvers see it. Its coarser levels are those of its subdivision hierarchy.
class SpaceLevel : public GridLevel
{
public:
  explicit SpaceLevel(std::shared_ptr<const Space> space) : space_(std::move(space)) {}

  bool may_be_dependent() const override { return space_->may_be_dependent(); }
  Entries stabilisation(const Vector& diagonal) const override;
  bool may_aggregate() const override { return space_->splines() != nullptr && ranks() == 1; }
  bool has_coarser() const override;
  Coarser coarser(Context& context) const override;

private:
  virtual std::shared_ptr<const GridLevel> level_of(std::shared_ptr<const Space> coarse) const;

  std::shared_ptr<const Space> space_;
};

/// Keeps a reference to `space`.
std::shared_ptr<const GridLevel> levels_of(const Space& space);

} // namespace subdiv
