#pragma once

#include "space/refinement.h"
#include "space/space.h"

namespace subdiv {

/// What a solve needs for each element, at most.
constexpr double solve_bytes_per_element = 2000;

struct SpaceOptions
{
  int levels = 1;
  /// Refinement::adaptive gives the uniform space that it starts from.
  Refinement refinement = Refinement::uniform;
  BoundaryBasis boundary_basis = BoundaryBasis::complete;
  /// Marks the control faces to cover. Empty means all.
  std::vector<char> domain = {};
  /// Empty, or marks corners of the control mesh along whose edges the functions may jump. Sharp edges are not cut, as
  /// the functions can kink there already. The border of the domain is always cut.
  std::vector<char> cuts = {};
};

/// The Catmull-Clark space on the limit surface of `mesh`.
/// Throws InputError if there are no faces, and LimitError, before allocating, if a solve would not fit in memory.
std::shared_ptr<const Space> spline_space(const ControlMesh& mesh, const SpaceOptions& options, Context& context);

/// Its two steps.
Hierarchy hierarchy_for(const ControlMesh& mesh, const Topology& topology, const SpaceOptions& options,
                        Context& context);
std::shared_ptr<const Space> spline_space(const ControlMesh& mesh, Hierarchy hierarchy, const SpaceOptions& options,
                                          Context& context);

/// The edges that a space with these options is cut along, marked on both sides. Empty if there are none.
std::vector<char> cut_edges(const Topology& topology, const SpaceOptions& options);

} // namespace subdiv
