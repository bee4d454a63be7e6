#pragma once

/// Lengths of shortest paths along the limit surface: geodesic_distance() gives them as a Field, and display() on
/// polygons.

#include "equations/geodesic_distance.h"
#include "subdiv/mesh.h"
