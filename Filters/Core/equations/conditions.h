#pragma once

#include "equations/problem.h"
#include "forms/picker.h"

namespace subdiv {

enum class ConditionKind
{
  none,
  dirichlet,
  neumann,
  robin,
  region
};

/// The row of conditions that holds on an edge or a face.
struct Pick
{
  ConditionKind kind = ConditionKind::none;
  Index row = no_index; ///< within its kind, from 0
};

struct Picks
{
  /// For each entry of the mesh's `faces.items`: the edge from that vertex to the face's next one.
  std::vector<Pick> edges;
  std::vector<Pick> faces;
};

/// Which row of `problem` holds on each boundary edge and face.
/// Within a kind the later row holds. A Neumann or Robin row beats a Dirichlet row only if that one's where is "1".
/// Throws InputError if a row picks nothing, unless it is the default row on a closed surface.
Picks pick_conditions(const ControlMesh& mesh, const Problem& problem, Context& context);
Picks pick_conditions(const ControlMesh& mesh, const Topology& topology, const Problem& problem, Context& context);

/// "Neumann boundary 2", for row 1.
std::string row_label(ConditionKind kind, Index row);

/// Throws InputError if a row's where uses the time.
void require_fixed_wheres(const ControlMesh& mesh, const Problem& problem);

} // namespace subdiv
