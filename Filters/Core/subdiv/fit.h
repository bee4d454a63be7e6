#pragma once

/// Control meshes for a given shape: interpolate() passes through points, and fit() comes nearest to a target.

#include "fitting/fit.h"
#include "fitting/interpolate.h"
#include "subdiv/mesh.h"
