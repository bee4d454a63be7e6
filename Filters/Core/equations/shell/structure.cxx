#include "equations/shell/structure.h"

#include "base/disjoint_sets.h"
#include "forms/jumps.h"
#include "surface/nearest_points.h"

#include <algorithm>

namespace subdiv::shell {

Structure::Structure(ControlMesh control_mesh, const ShellProblem& problem, Context& context)
    : mesh(std::move(control_mesh)), topology(topology_of(mesh)),
      support_rows(size_of(problem.supports) + size_of(problem.supported_faces)), cuts(topology.corner_count())
{
  if (mesh.faces.size() == 0)
    throw InputError("The input has no polygons. A shell is a surface, so give it a polygon mesh.");
  Picker picker(mesh, topology, context);
  read_wall(problem, context);
  read_loads(problem, picker);
  read_point_loads(problem, context);
  supports = supports_of(problem, mesh, topology, picker, context);
  find_parts(context);
  find_joints(context);
}

Expression Structure::coefficient(const std::string& formula, const std::string& label,
                                  std::vector<Requirement>& checked, Requirement::Sign sign) const
{
  checked.push_back(parse_coefficient(mesh, formula, label, sign));
  if (checked.back().value.uses(variable::t))
    throw InputError(text(checked.back().label,
                          " uses t, but a shell has no time. Large Deflection raises all loads in proportion."));
  return checked.back().value;
}

void Structure::read_wall(const ShellProblem& problem, Context& context)
{
  constexpr auto positive = Requirement::Sign::positive;
  wall.youngs_modulus = coefficient(problem.youngs_modulus, "Young's modulus", requirements, positive);
  wall.density = coefficient(problem.density, "Density", requirements, positive);
  wall.poisson_ratio = coefficient(problem.poisson_ratio, "Poisson's ratio", requirements);
  const std::string label = requirements.back().label;
  if (const std::optional<double> ratio = wall.poisson_ratio.constant(); ratio && !(*ratio > -1 && *ratio <= 0.5))
    throw InputError(text(label, " is out of range. It must be above -1, and at most 0.5."));
  requirements.push_back({1 + wall.poisson_ratio, "1 plus " + label, positive});
  requirements.push_back({0.5 - wall.poisson_ratio, "0.5 less " + label, Requirement::Sign::not_negative});
  if (!without_spaces(problem.thickness).empty()) {
    wall.thickness = coefficient(problem.thickness, "Thickness", requirements, positive);
    return;
  }
  wall.thickness = mesh.size() / 100;
  context.note(text("Thickness is empty, so the wall is ", mesh.size() / 100,
                    " thick: 1% of the diagonal of the bounding box."));
}

void Structure::read_loads(const ShellProblem& problem, Picker& picker)
{
  const auto vector_of = [&](const ShellProblem::Formulas& formulas, const std::string& label,
                             std::vector<Requirement>& checked) {
    VectorExpression vector;
    for (int axis = 0; axis < 3; ++axis)
      vector[axis] = coefficient(formulas[axis], text(label, " along ", "xyz"[axis]), checked);
    return vector;
  };
  pressure = coefficient(problem.pressure, "Pressure", requirements);
  surface_force = vector_of(problem.surface_force, "Surface force", requirements);
  weight = wall.mass_per_area() * vector_of(problem.gravity, "Gravity", requirements);
  for (const auto& [where, force] : problem.edge_forces) {
    const std::string label = text("Edge force ", edge_loads.size() + 1);
    EdgeLoad load{{picker.edges(where, label, "use SurfaceForce or PointForces")}, {}, {}};
    load.force = vector_of(force, label, load.requirements);
    edge_loads.push_back(std::move(load));
  }
}

void Structure::read_point_loads(const ShellProblem& problem, Context& context)
{
  const Index count = size_of(problem.point_forces);
  point_load_positions.resize(count, 3);
  point_loads.values.resize(count, 3);
  for (Index row = 0; row < count; ++row) {
    point_load_positions.row(row) = Eigen::RowVector3d::Map(problem.point_forces[row].place.data());
    point_loads.values.row(row) = Eigen::RowVector3d::Map(problem.point_forces[row].force.data());
    if (!point_load_positions.row(row).allFinite() || !point_loads.values.row(row).allFinite())
      throw InputError(text("Point force ", row + 1, " has a number that is not finite."));
  }
  if (count == 0)
    return;
  NearestPlaces nearest = nearest_places(mesh, point_load_positions, context);
  point_loads.places = std::move(nearest.places);
  Index farthest = 0;
  if (const double distance = nearest.distances.maxCoeff(&farthest); distance > 1e-3 * mesh.size()) {
    const std::string message = text("Point force ", farthest + 1, " is ", distance,
                                     " away from the limit surface, and acts at the nearest point of it.");
    distance > 0.1 * mesh.size() ? context.warn(message) : context.note(message);
  }
}

void Structure::find_parts(Context& context)
{
  DisjointSets joined(topology.face_count());
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    joined.join(topology.face_of(edge), topology.face_of(topology.across[edge]));
  std::vector<Index> part_of_root(topology.face_count(), no_index);
  for (Index face = 0; face < topology.face_count(); ++face) {
    Index& part = part_of_root[joined.find(face)];
    if (part == no_index)
      part = part_count++;
    part_of_face.push_back(part);
  }
  // Any cut that reaches a vertex gives each part there its own copy of the vertex's function.
  for (Index corner = 0; corner < topology.corner_count(); ++corner) {
    const Index vertex = topology.vertex[corner], first = topology.vertex_corner[vertex];
    if (part_of_face[topology.face_of(corner)] == part_of_face[topology.face_of(first)])
      continue;
    if (std::none_of(cuts.begin(), cuts.end(), [](char is_cut) { return is_cut; }))
      context.note(text("Parts that touch only at a vertex, as at ", point_text(mesh.points.row(vertex), mesh.size()),
                        ", are not joined."));
    for (Index edge = first; !cuts[edge]; edge = topology.across[edge])
      cuts[edge] = 1;
  }
}

void Structure::find_joints(Context& context)
{
  const std::vector<char> changes =
      jumps_of(mesh, {wall.stretching_stiffness(), wall.bending_stiffness(), 1 + wall.poisson_ratio}, {}, context,
               "The wall's stiffness")
          .edges;
  for (Index edge = 0; edge < size_of(changes); ++edge)
    if (changes[edge])
      cuts[edge] = 1;
  for (const Support& support : supports) {
    const auto is_held = [&](Index face) {
      return std::binary_search(support.faces.begin(), support.faces.end(), face);
    };
    for (const Index face : support.faces)
      for (Index edge = topology.first_corner(face); edge < topology.first_corner(face + 1); ++edge)
        if (!topology.is_sharp(edge) && !is_held(topology.face_of(topology.across[edge])))
          cuts[edge] = cuts[topology.across[edge]] = 1;
  }
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    for (Index other = topology.across[edge]; other != edge; other = topology.across[other]) {
      if (edge < other && (cuts[edge] || topology.is_sharp(edge)))
        hinges.corners.push_back({edge, other});
      if (edge < other && cuts[edge])
        seams.corners.push_back({edge, other});
    }
}

bool Structure::has_loads() const
{
  const auto is_load = [](const Expression& formula) { return formula.constant() != 0.0; };
  return is_load(pressure) || is_load(dot(surface_force, surface_force)) || is_load(dot(weight, weight)) ||
         !edge_loads.empty() || !point_loads.places.empty();
}

// A constant pressure does work by the volume swept. That is a function of the displacement if each edge of the surface
// stays on a line, or in a plane.
bool Structure::is_conservative() const
{
  if (!pressure.constant() || pressure.constant() == 0.0)
    return pressure.constant().has_value();
  std::vector<char> is_guided(topology.corner_count());
  for (const Support& support : supports) {
    const auto guide = [&](Index edge) {
      const Eigen::Vector3d tangent = chord_of(mesh, topology, edge).normalized();
      if (support.directions.size() > 1 ||
          (!support.directions.empty() && std::abs(support.directions[0].dot(tangent)) < 1e-3))
        is_guided[edge] = 1;
    };
    std::for_each(support.edges.begin(), support.edges.end(), guide);
    for (const Index face : support.faces)
      for (Index edge = topology.first_corner(face); edge < topology.first_corner(face + 1); ++edge)
        guide(edge);
  }
  for (Index edge = 0; edge < topology.corner_count(); ++edge) {
    const Index other = topology.across[edge];
    const bool is_smoothly_wound = topology.is_manifold(edge) && topology.vertex[edge] != topology.vertex[other];
    if (!is_smoothly_wound && !is_guided[edge])
      return false;
  }
  return true;
}

} // namespace subdiv::shell
