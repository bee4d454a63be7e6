#pragma once

/// Control meshes: ControlMesh, repair(), subdivide(), mark_creases(), and Topology, which says how the faces join.
/// Also Context and the exceptions, which every capability uses. All functions but repair() expect a repaired mesh.

#include "base/context.h"
#include "base/errors.h"
#include "base/threaded_context.h"
#include "mesh/control_mesh.h"
#include "mesh/curves.h"
#include "mesh/mark_creases.h"
#include "mesh/repair.h"
#include "mesh/subdivide.h"
#include "mesh/topology.h"
