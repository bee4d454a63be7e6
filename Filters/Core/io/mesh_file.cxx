#include "io/mesh_file.h"

#include "io/file_text.h"
#include "io/msh.h"
#include "io/obj.h"

namespace subdiv {

ControlMesh read_mesh(const std::string& path, Context& context)
{
  const std::string contents = file_contents(path), name = file_name(path);
  const std::string extension = name.substr(std::min(name.rfind('.'), name.size()));
  if (looks_like_msh(contents) || extension == ".msh" || extension == ".MSH")
    return parse_msh(contents, name, context);
  return parse_obj(contents, name, context).mesh;
}

} // namespace subdiv
