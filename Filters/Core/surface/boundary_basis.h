#pragma once

namespace subdiv {

/// The functions along boundaries and infinitely sharp creases. See tile_patch().
enum class BoundaryBasis
{
  complete,
  mirrored
};

} // namespace subdiv
