#pragma once

/// Equations of your own, as weak forms: over() makes a Form from the symbols of calculus.h, and solve() finds its
/// Field, or assemble() its linear system. A Field is a function in a space, and integrate() takes formulas in it.

#include "forms/assemble.h"
#include "forms/integrate.h"
#include "forms/jumps.h"
#include "forms/nitsche.h"
#include "forms/picker.h"
#include "forms/projection.h"
#include "forms/solve.h"
#include "space/field.h"
#include "space/spaces.h"
#include "subdiv/mesh.h"
