#pragma once

/// Function spaces: a Hierarchy of subdivisions gives a Surface, and its SplineBasis a Space.

#include "space/space.h"
#include "subdiv/mesh.h"
