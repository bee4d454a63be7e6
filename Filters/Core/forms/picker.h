#pragma once

#include "forms/form.h"
#include "surface/where.h"

namespace subdiv {

/// Turns wheres into lists of a mesh's edges, faces or vertices. Each call throws InputError, starting with `label`,
/// if the where does not parse or picks nothing.
class Picker
{
public:
  /// Keeps references to all three.
  Picker(const ControlMesh& mesh, const Topology& topology, Context& context);

  bool is_closed() const { return boundary_.empty(); }
  /// Boundary edges, by their corners. `if_closed` tells the user what to do if there is no boundary.
  std::vector<Index> edges(const std::string& where, const std::string& label,
                           const std::string& if_closed = "remove the row");
  std::vector<Index> faces(const std::string& where, const std::string& label);
  std::vector<Index> vertices(const std::string& where, const std::string& label);

private:
  using Pick = std::function<std::vector<Index>(const Where&)>;

  const Where& on_limit();
  /// What `pick` finds, or else a failure that begins with `start` and tells where the `corners` lie.
  std::vector<Index> picked(const Pick& pick, const std::string& start, const std::vector<Index>& corners = {});

  const ControlMesh& mesh_;
  const Topology& topology_;
  Context& context_;
  std::vector<Index> boundary_;
  std::optional<Where> on_limit_;
};

std::string without_spaces(std::string formula);
/// Whether a where is "1".
bool is_everywhere(const std::string& where);

/// Parses a formula that is evaluated all over the surface of `mesh`. Throws InputError.
Requirement parse_coefficient(const ControlMesh& mesh, const std::string& formula, const std::string& label,
                              Requirement::Sign sign = Requirement::Sign::any);
/// Throws InputError if `formula` reads a point array that has no value between the points.
void require_smooth_arrays(const ControlMesh& mesh, const Expression& formula, const std::string& label);

} // namespace subdiv
