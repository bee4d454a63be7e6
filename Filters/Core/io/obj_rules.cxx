#include "io/obj_rules.h"

#include "mesh/repairs/edges.h"

namespace subdiv {

bool ObjRules::read(const std::string& kind, const std::string& value)
{
  if (kind == "interpolateboundary" && (value == "0" || value == "1" || value == "2")) {
    drops_boundary_faces_ = value == "0";
    rounds_corners_ = value == "2";
  } else if (kind == "creasemethod") {
    chaikin_ = value != "normal" && value != "uniform" && value != "0";
  } else if (kind == "smoothtriangles") {
    smooth_triangles_ = value != "catmark" && value != "0";
  } else {
    return false;
  }
  return true;
}

void ObjRules::warn_of_differences(const ControlMesh& mesh, Context& context) const
{
  if (drops_boundary_faces_ || rounds_corners_) {
    bool is_open = false;
    repairs::edges_of(mesh.faces, mesh.vertex_count()).for_runs([&](const repairs::Side*, Index count) {
      is_open = is_open || count == 1;
    });
    std::vector<Index> faces_at(mesh.vertex_count());
    for (const Index vertex : mesh.faces.items)
      ++faces_at[vertex];
    if (drops_boundary_faces_ && is_open)
      context.warn("The tag interpolateboundary 0 asks to leave out the faces at the boundary. They are kept here, "
                   "so the surface is larger. Remove those faces, or the tag.");
    if (rounds_corners_ && std::find(faces_at.begin(), faces_at.end(), 1) != faces_at.end())
      context.warn("The tag interpolateboundary 2 asks for rounded corners on the boundary. To follow it, turn off "
                   "Keep Corners in the filters that take this mesh.");
  }
  const auto is_semi_sharp = [](const Crease& crease) { return crease.sharpness < infinitely_sharp; };
  if (chaikin_ && std::any_of(mesh.creases.begin(), mesh.creases.end(), is_semi_sharp))
    context.warn("The tag creasemethod asks for Chaikin's rule. Sharpness wears off by the uniform rule here, so the "
                 "surface differs where creases of unequal sharpness meet.");
  const auto is_triangle = [](Index first, Index last) { return last - first == 3; };
  const std::vector<Index>& offsets = mesh.faces.offsets;
  if (smooth_triangles_ && std::adjacent_find(offsets.begin(), offsets.end(), is_triangle) != offsets.end())
    context.warn("The tag smoothtriangles asks for other weights next to triangles. Catmull and Clark's hold here, so "
                 "the surface differs there.");
}

} // namespace subdiv
