#pragma once

/// Steady diffusion, -div(k grad u) + c u = f: solve() takes a Problem and a Discretisation. integrate() and display()
/// take its Solution.

#include "equations/laplace_beltrami.h"
#include "subdiv/mesh.h"
