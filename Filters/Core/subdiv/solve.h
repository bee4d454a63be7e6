#pragma once

/// Steady diffusion, -div(k grad u) + c u = f: solve() takes a Problem and a Discretisation. integrate() and display()
/// take its Solution. draw_conditions() shows what each row of conditions picks.

#include "equations/condition_map.h"
#include "equations/laplace_beltrami.h"
#include "subdiv/mesh.h"
