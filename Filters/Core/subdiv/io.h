#pragma once

/// Files: read_obj() gives the mesh as it is written, for repair().

#include "io/obj.h"
#include "subdiv/mesh.h"
