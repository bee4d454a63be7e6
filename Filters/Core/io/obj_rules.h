#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// The subdivision rules that OpenSubdiv's tags in an OBJ file ask for.
class ObjRules
{
public:
  /// Takes the tag `kind`, in lower case, with its `value`. False if it is no rule, or the value is unknown.
  bool read(const std::string& kind, const std::string& value);

  /// Warns of each rule that would give `mesh` another surface than ours do.
  void warn_of_differences(const ControlMesh& mesh, Context& context) const;

private:
  bool drops_boundary_faces_ = false, rounds_corners_ = false, chaikin_ = false, smooth_triangles_ = false;
};

} // namespace subdiv
