#pragma once

/// Diffusion in time, du/dt - div(k grad u) + c u = f: HeatFlow gives the Solution at any time.

#include "equations/heat_flow.h"
#include "subdiv/mesh.h"
