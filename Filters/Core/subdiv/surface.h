#pragma once

/// The exact limit surface: limit_surface() samples it, measure() integrates its area and volume, nearest_points()
/// projects onto it, bezier_patches() converts it, and Where picks parts of it by a formula.

#include "forms/averaged_curvature.h"
#include "forms/measure.h"
#include "subdiv/mesh.h"
#include "surface/bezier_patches.h"
#include "surface/drawing.h"
#include "surface/limit_surface.h"
#include "surface/nearest_points.h"
#include "surface/where.h"
