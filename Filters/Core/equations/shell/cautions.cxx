#include "equations/shell/cautions.h"

#include <Eigen/Geometry>

#include <iomanip>

namespace subdiv::shell {
namespace {

/// What meets at a vertex of the control mesh.
struct Junction
{
  double angle = 0;
  int boundary_edges = 0, creases = 0;
  /// The sum of a number for each support of its boundary edges, counted up on one edge and down on the other.
  Index support_change = 0;
};

std::vector<Junction> junctions_of(const Structure& structure)
{
  const Topology& topology = structure.topology;
  std::vector<Index> held(topology.corner_count());
  for (const Support& support : structure.supports)
    for (const Index edge : support.edges) {
      held[edge] |= support.holds_rotation ? 8 : 0;
      for (const Eigen::Vector3d& direction : support.directions) {
        int axis = 0;
        direction.cwiseAbs().maxCoeff(&axis);
        held[edge] |= 1 << axis;
      }
    }
  std::vector<Junction> junctions(topology.vertex_count());
  for (Index corner = 0; corner < topology.corner_count(); ++corner) {
    Junction &start = junctions[topology.vertex[corner]], &end = junctions[topology.vertex[topology.next(corner)]];
    const Eigen::Vector3d out = chord_of(structure.mesh, topology, corner);
    const Eigen::Vector3d back = -chord_of(structure.mesh, topology, topology.previous(corner));
    start.angle += std::atan2(out.cross(back).norm(), out.dot(back));
    for (Junction* junction : {&start, &end})
      if (topology.is_boundary(corner))
        junction->support_change += junction->boundary_edges++ == 0 ? held[corner] : -held[corner];
      else if (topology.is_sharp(corner) && topology.leads_edge(corner))
        ++junction->creases;
  }
  return junctions;
}

} // namespace

void note_singular_stresses(const Structure& structure, Context& context)
{
  const ControlMesh& mesh = structure.mesh;
  std::string places;
  const auto add = [&](const std::string& place) { places += (places.empty() ? "" : "; ") + place; };
  if (const Index count = size_of(structure.point_loads.places); count > 0)
    add(text(count == 1 ? "under the point force at " : "under the point forces, as at ",
             point_text(structure.point_load_positions.row(0), mesh.size())));

  const std::vector<Junction> junctions = junctions_of(structure);
  const auto add_first = [&](const char* kind, const auto& is_singular) {
    for (Index vertex = 0; vertex < size_of(junctions); ++vertex)
      if (is_singular(junctions[vertex], structure.topology.vertex_sharpness[vertex] >= infinitely_sharp))
        return add(text(kind, ", as at ", point_text(mesh.points.row(vertex), mesh.size())));
  };
  add_first("where a support ends along the boundary", [](const Junction& at, bool is_corner) {
    return at.boundary_edges == 2 && at.support_change != 0 && (!is_corner || (at.creases == 0 && at.angle > 0.6 * pi));
  });
  add_first("in inner corners of the boundary", [](const Junction& at, bool is_corner) {
    return is_corner && at.boundary_edges > 0 && at.creases == 0 && at.angle > 1.1 * pi;
  });
  add_first("at sharp tips, and where creases end or meet", [](const Junction& at, bool is_corner) {
    return at.boundary_edges == 0 && (is_corner || at.creases == 1);
  });
  if (!structure.supports.empty() && !structure.supports.back().faces.empty())
    add("at any corners of the supported faces");
  if (!places.empty())
    context.note(
        text("Stress is singular ", places, ". There it grows with Levels: read it a few wall thicknesses away."));
}

void check_range_of_theory(const ShellSolution& solution, Context& context)
{
  const Body& body = *solution.body;
  const Wall& wall = body.structure().wall;
  const double thickness =
      body.integrals(Integrator({wall.thickness}), Vector::Zero(body.size()), context).sum() / solution.area;
  if (thickness > 0.2 * std::sqrt(solution.area))
    context.warn(text("The wall is ", thickness, " thick, and the surface only about ", std::setprecision(3),
                      std::sqrt(solution.area), " across. That is no thin shell: check the units of Thickness."));
  if (solution.analysis != ShellAnalysis::statics)
    return;
  const double largest = by_dof(solution.states[0].displacement).rowwise().norm().maxCoeff();
  if (largest > thickness)
    context.note(text("The shell moves by about ", std::setprecision(2), largest / thickness,
                      " times its thickness, which may be too far for linear theory. Compare with Large Deflection."));
}

} // namespace subdiv::shell
