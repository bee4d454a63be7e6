#pragma once

#include "fitting/remeshing/layout.h"

namespace subdiv::remeshing {

/// Cuts a row of narrow faces along the boundaries of the patches that are not flat. A limit has no curvature across
/// its boundary, and this confines the error to that row.
void narrow_rims(Layout& layout, const Shape& shape);

} // namespace subdiv::remeshing
