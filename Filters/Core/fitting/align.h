#pragma once

#include "fitting/probes.h"

namespace subdiv {

/// Where a fit begins.
struct FitStart
{
  Points points;
  /// If the points are strung through a cloud, the two of the cloud where the string ends.
  Points ends;
};

/// The starts to try. First come the mesh's own points, or their image under an affine map if that
/// matches the target clearly better. A single curve is also strung along the target, with its points spaced alike.
std::vector<FitStart> fit_starts(const ControlMesh& mesh, const LimitBasis& basis, const Probes& probes,
                                 const ControlMesh& target, Context& context);

} // namespace subdiv
