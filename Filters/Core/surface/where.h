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

  /// Whether `source` picks the edge that starts at each entry of `faces.items`. Where the values of tags make a
  /// difference to it, cell arrays are those of the tags, and equal nothing on an edge without one. Otherwise they
  /// are the face's. Throws as holds() does.
  std::vector<bool> edges(const std::string& source, const std::string& label) const;

  /// Whether `source` picks each vertex of the mesh, from any face or tag at it. Tags are read as in edges().
  std::vector<bool> vertices(const std::string& source, const std::string& label) const;

  /// For a where that picks nothing: a sentence that says so if `picks_any` holds with the control mesh's own
  /// coordinates, and otherwise nothing. It starts with a space.
  std::string cage_hint(const std::function<bool(const Where&)>& picks_any) const;

  /// The limit position of each entry of `faces.items`.
  const Points& positions() const { return positions_; }

private:
  /// A vertex seen from one face, and where its cell arrays come from: a tag, or one of these two.
  struct Site
  {
    static constexpr Index its_face = -1, nowhere = -2;
    Index corner, tag;
  };
  /// Two sites that must both hold, and the edge or the vertex that they then pick.
  struct Candidate
  {
    Index item, first_corner, second_corner, tag;
  };

  Vector evaluate(const Expression& expression, const std::vector<Site>& sites) const;
  /// Each of `count` items is among `candidates` without a tag, and then once for each tag that it has.
  std::vector<bool> pick(const std::string& source, const std::string& label, Index count,
                         const std::vector<Candidate>& candidates) const;

  const ControlMesh& mesh_;
  Points positions_, normals_;
};

} // namespace subdiv
