#pragma once

/// Files: read_mesh() gives an OBJ or Gmsh file as it is written, for repair(), and write_obj() saves a mesh.

#include "io/mesh_file.h"
#include "io/msh.h"
#include "io/obj.h"
#include "io/obj_writer.h"
#include "subdiv/mesh.h"
