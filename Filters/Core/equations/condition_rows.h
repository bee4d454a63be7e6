#pragma once

#include "equations/coefficients.h"
#include "equations/conditions.h"
#include "forms/fixed_values.h"

namespace subdiv {

/// The conditions of a Problem, parsed, each with the edges that it holds on.
struct ConditionRows
{
  using Dirichlet = FixedValue;
  /// k du/dn = inflow + transfer (ambient - u), along some boundary edges.
  struct Natural
  {
    Requirement inflow, transfer, ambient;
    std::vector<Index> edges = {};
  };

  ConditionRows() = default;
  /// Throws InputError.
  ConditionRows(const ControlMesh& mesh, const Topology& topology, const Problem& problem,
                const Coefficients& coefficients, Context& context);

  Picks picks;
  /// The rows of boundaries, then those of regions.
  std::vector<Dirichlet> dirichlet;
  Index first_region = 0;
  /// The Robin rows, then the Neumann rows.
  std::vector<Natural> natural;
  Index first_neumann = 0;
  /// Marks the faces outside all Dirichlet regions. Empty if there is no region.
  std::vector<char> domain;

private:
  void assign_edges(const Topology& topology);
};

} // namespace subdiv
