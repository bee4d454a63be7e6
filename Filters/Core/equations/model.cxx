#include "equations/model.h"

#include "base/disjoint_sets.h"
#include "surface/where.h"

namespace subdiv {

Model::Model(const ControlMesh& control_mesh, const Problem& problem, Context& context)
    : mesh(control_mesh), topology(topology_of(mesh)), curvature_method(problem.curvature_method),
      scope_(scope_of(mesh))
{
  if (mesh.faces.size() == 0)
    throw InputError("The input has no polygons. The equation is solved on a surface, so give it a polygon mesh.");
  if (mesh.curves.size() > 0)
    context.note(text("Left out ", counted(mesh.curves.size(), "curve"), ": the equation is solved on faces."));

  if (!without_spaces(problem.exact_solution).empty()) {
    exact = coefficient(problem.exact_solution, "Exact solution");
    for (const int index : exact->value.variables())
      if (index > variable::z && index != variable::t)
        throw InputError("Exact solution may use only x, y, z and t, as its derivatives are needed. Remove normals and "
                         "arrays from it.");
    manufactured = problem.manufacture;
  }
  source = coefficient(manufactured ? "0" : problem.source, "Source term");
  diffusivity = coefficient(problem.diffusivity, "Diffusivity", Requirement::Sign::positive);
  reaction = coefficient(problem.reaction, "Reaction");
  read_conditions(problem);
  picks = pick_conditions(mesh, topology, problem, context);
  assign_edges();
  find_parts();
}

Requirement Model::coefficient(const std::string& formula, const std::string& label, Requirement::Sign sign) const
{
  const Expression value = parse(formula, label, scope_);
  int first = variable::first_array;
  for (const Array& array : mesh.point_arrays)
    for (int column = 0; column < array.values.cols(); ++column)
      if (value.uses(first++) && !array.smooth)
        throw InputError(
            text(label, " uses the point array \"", array.name,
                 "\", which holds integers or jumps across a seam, and so has no value between the points. "
                 "Turn it into a cell array, or into floating-point values with the Calculator."));
  return {value, text(label, ", \"", formula, "\","), sign};
}

void Model::read_conditions(const Problem& problem)
{
  const auto value_of = [&](const std::string& formula, ConditionKind kind, Index row) {
    return manufactured ? *exact : coefficient(formula, "The value of " + row_label(kind, row));
  };
  for (Index row = 0; row < size_of(problem.dirichlet_boundaries); ++row)
    dirichlet.push_back({value_of(problem.dirichlet_boundaries[row].value, ConditionKind::dirichlet, row)});
  first_region = size_of(dirichlet);
  for (Index row = 0; row < size_of(problem.dirichlet_regions); ++row)
    dirichlet.push_back({value_of(problem.dirichlet_regions[row].value, ConditionKind::region, row)});

  for (Index row = 0; row < size_of(problem.robin_boundaries); ++row) {
    const RobinCondition& robin = problem.robin_boundaries[row];
    natural.push_back(
        {{},
         coefficient(robin.transfer, "The transfer coefficient of " + row_label(ConditionKind::robin, row),
                     Requirement::Sign::not_negative),
         value_of(robin.ambient, ConditionKind::robin, row)});
  }
  // A manufactured flux is added along all edges at once.
  for (Index row = 0; row < size_of(problem.neumann_boundaries); ++row)
    natural.push_back(
        {manufactured ? Requirement{} : value_of(problem.neumann_boundaries[row].value, ConditionKind::neumann, row),
         {},
         {}});
  first_neumann_ = size_of(problem.robin_boundaries);
}

void Model::assign_edges()
{
  const auto in_region = [&](Index face) { return picks.faces[face].kind == ConditionKind::region; };
  if (first_region < size_of(dirichlet)) {
    for (Index face = 0; face < topology.face_count(); ++face)
      domain.push_back(in_region(face) ? 0 : 1);
    if (std::count(domain.begin(), domain.end(), 1) == 0)
      throw InputError("The Dirichlet regions cover the whole surface, which leaves nothing to solve. Narrow them.");
  }
  for (Index edge = 0; edge < topology.corner_count(); ++edge) {
    if (in_region(topology.face_of(edge)))
      continue;
    const Pick pick = picks.edges[edge];
    if (pick.kind == ConditionKind::dirichlet)
      dirichlet[pick.row].edges.emplace_back(edge, no_index);
    else if (pick.kind != ConditionKind::none)
      natural[pick.row + (pick.kind == ConditionKind::neumann ? first_neumann_ : 0)].edges.push_back(edge);

    Index region_face = no_index;
    for (Index other = topology.across[edge]; other != edge; other = topology.across[other])
      if (const Index face = topology.face_of(other);
          in_region(face) && (region_face == no_index || picks.faces[face].row > picks.faces[region_face].row))
        region_face = face;
    if (region_face != no_index)
      dirichlet[first_region + picks.faces[region_face].row].edges.emplace_back(edge, region_face);
  }
}

void Model::find_parts()
{
  DisjointSets joined(topology.vertex_count());
  const auto in_domain = [&](Index face) { return domain.empty() || domain[face] != 0; };
  for (Index corner = 0; corner < topology.corner_count(); ++corner)
    if (in_domain(topology.face_of(corner)))
      joined.join(topology.vertex[corner], topology.vertex[topology.next(corner)]);
  std::vector<Index> part_of_set(topology.vertex_count(), no_index);
  part_of_face.assign(topology.face_count(), no_index);
  for (Index face = 0; face < topology.face_count(); ++face) {
    if (!in_domain(face))
      continue;
    Index& part = part_of_set[joined.find(topology.vertices(face)[0])];
    if (part == no_index) {
      part = size_of(held);
      held.push_back(0);
    }
    part_of_face[face] = part;
  }
  for (const Dirichlet& row : dirichlet)
    for (const auto& [edge, region_face] : row.edges)
      held[part_of_face[topology.face_of(edge)]] = 1;
}

} // namespace subdiv
