#pragma once

/// Checks of the method: benchmark_mesh(), study_convergence() against polynomial elements, and
/// laplace_beltrami_matrices().

#include "studies/benchmark_mesh.h"
#include "studies/convergence.h"
#include "studies/matrices.h"
#include "subdiv/mesh.h"
