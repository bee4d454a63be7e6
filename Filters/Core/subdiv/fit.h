#pragma once

/// Control meshes for a given shape: build_cage() makes one from any surface mesh, interpolate() passes through points,
/// and fit() comes nearest to a target. check_cage() says whether a mesh is a good one as it is.

#include "fitting/build_cage.h"
#include "fitting/cage_check.h"
#include "fitting/fit.h"
#include "fitting/interpolate.h"
#include "subdiv/mesh.h"
