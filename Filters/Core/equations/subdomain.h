#pragma once

#include "forms/integration.h"
#include "space/grid_levels.h"
#include "surface/owned_faces.h"
#include "surface/tessellation.h"

namespace subdiv {

/// One process's part of a problem. This base class has the whole problem to itself.
class Subdomain : public Distribution
{
public:
  virtual OwnedFaces owned_faces() const { return {}; }
  /// This process's space, for SolverOptions::levels. Keeps a reference to it.
  virtual std::shared_ptr<const GridLevel> levels(const Space& space) const { return levels_of(space); }
  /// Gives points that several processes show the same values. `shown` has the owned faces, subdivided `level` times.
  virtual void match_borders(Tessellation& /*shown*/, int /*level*/) const {}
};

} // namespace subdiv
