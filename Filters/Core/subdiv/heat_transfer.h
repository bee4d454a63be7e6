#pragma once

/// Heat in a thin wall, in watts and kelvin, steady or in time.

#include "equations/heat/heat_transfer.h"
#include "subdiv/mesh.h"
