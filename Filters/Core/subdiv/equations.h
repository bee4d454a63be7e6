#pragma once

/// Nonlinear systems, steady or in time: SurfaceEquations takes them as text in strong form, and Evolution as a Form.

#include "equations/surface_equations.h"
#include "forms/evolution/evolution.h"
#include "forms/typed/examples.h"
#include "subdiv/forms.h"
