#pragma once

/// Equations of your own, as weak forms: over() makes a Form from the symbols of calculus.h, and assemble() turns it
/// into a linear system. A Field is a function in a space, and integrate() takes formulas in it.

#include "forms/assemble.h"
#include "forms/integrate.h"
#include "forms/projection.h"
#include "space/field.h"
#include "space/spaces.h"
#include "subdiv/mesh.h"
