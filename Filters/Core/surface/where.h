#pragma once

#include "base/context.h"
#include "expression/expression.h"
#include "mesh/control_mesh.h"

namespace subdiv {

/// The names that expressions on `mesh` can use: its point arrays, then its face arrays.
Scope scope_of(const ControlMesh& mesh);

/// Evaluates `where` expressions at the vertices of a control mesh, with x, y, z and the normal taken on the
/// limit surface. A where picks an edge or a face when it holds at all of its vertices.
/// Coordinates are cleared of rounding errors, so that x >= 0.5 holds on a boundary at 0.5.
class Where
{
public:
  /// Keeps a reference to `mesh`.
  Where(const ControlMesh& mesh, Context& context);

  /// Whether `source` is non-zero at each entry of the mesh's `faces.items`: a vertex, seen from one face.
  /// Throws InputError, starting with `label`, if it does not parse or is NaN somewhere.
  std::vector<bool> holds(const std::string& source, const std::string& label) const;

  /// The limit position of each entry of `faces.items`.
  const Points& positions() const { return positions_; }

private:
  const ControlMesh& mesh_;
  Points positions_, normals_;
};

} // namespace subdiv
