#include "space/spaces.h"

#include "base/errors.h"
#include "base/memory.h"
#include "mesh/grading.h"

#include <algorithm>
#include <cmath>

namespace subdiv {
namespace {

/// What a solve needs for each element, with its share of the control mesh's factor, of the extra functions along sharp
/// edges, and of the conditions on boundaries. Fitted from above to peaks on grids, triangles and many small parts.
double bytes_for_each_element(const ControlMesh& mesh, const Topology& topology, int levels)
{
  constexpr double control_face = 3600, boundary_side = 6500, crease_side = 3000;
  double along_edges = 0;
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    along_edges += topology.is_boundary(edge) ? boundary_side : topology.is_sharp(edge) ? crease_side : 0;
  levels = std::clamp(levels, 0, deepest_level);
  return solve_bytes_per_element +
         (control_face * mesh.faces.size() + std::ldexp(along_edges, levels)) / faces_after(mesh.faces, levels);
}

} // namespace

std::vector<char> cut_edges(const Topology& topology, const SpaceOptions& options)
{
  std::vector<char> edges;
  for (Index edge = 0; edge < topology.corner_count() && !(options.cuts.empty() && options.domain.empty()); ++edge) {
    const Index other = topology.across[edge];
    const int covered =
        options.domain.empty() ? 2 : options.domain[topology.face_of(edge)] + options.domain[topology.face_of(other)];
    if (covered == 1 || (covered == 2 && !options.cuts.empty() && options.cuts[edge] && !topology.is_sharp(edge))) {
      edges.resize(topology.corner_count());
      edges[edge] = edges[other] = 1;
    }
  }
  return edges;
}

Hierarchy hierarchy_for(const ControlMesh& mesh, const Topology& topology, const SpaceOptions& options,
                        Context& context)
{
  if (mesh.faces.size() == 0)
    throw InputError("The input has no polygons. The equation is solved on a surface, so give it a polygon mesh.");
  const bool graded = options.refinement == Refinement::graded;
  const Grading grading = graded ? Grading(topology, options.domain, cut_edges(topology, options)) : Grading();
  if (options.levels == 0 && grading.has_targets())
    context.note("At Levels 0, Refinement Graded is the same as Uniform. Set Levels to 1 or more to grade the mesh.");
  require_levels_fit(
      "Levels", options.levels, "elements",
      [&](int levels) { return faces_after(mesh.faces, levels) + grading.added_faces(levels); },
      bytes_for_each_element(mesh, topology, options.levels));
  Hierarchy hierarchy(topology);
  for (int level = 0; level < options.levels; ++level)
    hierarchy.refine_all(context);
  grading.refine(hierarchy, context);
  return hierarchy;
}

std::shared_ptr<const Space> spline_space(const ControlMesh& mesh, Hierarchy hierarchy, const SpaceOptions& options,
                                          Context& context)
{
  std::vector<char> cuts = cut_edges(hierarchy[0].topology, options);
  auto surface = std::make_shared<const Surface>(mesh, std::move(hierarchy), options.boundary_basis, context);
  return std::make_shared<const Space>(SplineBasis(std::move(surface), options.domain, 0, context), context,
                                       std::move(cuts));
}

std::shared_ptr<const Space> spline_space(const ControlMesh& mesh, const SpaceOptions& options, Context& context)
{
  return spline_space(mesh, hierarchy_for(mesh, topology_of(mesh), options, context), options, context);
}

} // namespace subdiv
