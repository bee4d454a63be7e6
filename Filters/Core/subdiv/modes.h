#pragma once

/// Eigenvalues and modes of -div grad: find_modes(), and display() of its Modes.

#include "equations/modes.h"
#include "subdiv/mesh.h"
