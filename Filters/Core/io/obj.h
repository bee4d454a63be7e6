#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

#include <string_view>

namespace subdiv {

struct ObjFile
{
  /// As the file has it, so not repaired, and perhaps only points. If the file names groups or materials, it has
  /// the face arrays "Group" and "Material"; if all vertices have colours, the point array "Color".
  ControlMesh mesh;
  /// The name for each value of "Group".
  std::vector<std::string> group_names;
};

/// Reads vertices, faces, `l` lines as curves, groups, materials, texture coordinates, and OpenSubdiv's `t crease` and
/// `t corner` tags, with a note in `context` for what it skips. Throws InputError, which names a bad line by its
/// number.
ObjFile read_obj(const std::string& path, Context& context);

/// The same for the bytes of a file. Messages call it `name`.
ObjFile parse_obj(std::string_view contents, const std::string& name, Context& context);

} // namespace subdiv
