#include "equations/model.h"

#include "expression/rewrite.h"

namespace subdiv {

Geometry::Geometry(const ControlMesh& control_mesh, Context& context) : mesh(control_mesh), topology(topology_of(mesh))
{
  if (mesh.faces.size() == 0)
    throw InputError("The input has no polygons. The equation is solved on a surface, so give it a polygon mesh.");
  if (mesh.curves.size() > 0)
    context.note(text("Left out ", counted(mesh.curves.size(), "curve"), ": the equation is solved on faces."));
}

Model::Model(const ControlMesh& control_mesh, const Problem& problem, Context& context)
    : Geometry(control_mesh, context), Coefficients(mesh, problem),
      ConditionRows(mesh, topology, problem, static_cast<const Coefficients&>(*this), context),
      Parts(mesh, topology, domain), held(part_count())
{
  for (const Dirichlet& row : dirichlet)
    mark_held(row);
  find_jumps({0}, context);
}

Model::Model(const ControlMesh& control_mesh, Context& context)
    : Geometry(control_mesh, context), Parts(mesh, topology), held(part_count())
{
}

void Model::add_boundary(const Dirichlet& row)
{
  dirichlet.push_back(row);
  ++first_region;
  mark_held(row);
}

void Model::mark_held(const Dirichlet& row)
{
  for (const auto& [edge, region_face] : row.edges)
    held[part_of_face[topology.face_of(edge)]] = 1;
}

std::vector<Expression> Model::matrix_formulas() const
{
  std::vector<Expression> formulas{diffusivity.value, reaction.value};
  for (const Natural& row : natural)
    formulas.push_back(row.transfer.value);
  return formulas;
}

std::vector<Expression> Model::load_formulas() const
{
  std::vector<Expression> formulas{manufactured ? exact->value : source.value};
  for (const Natural& row : natural)
    formulas.insert(formulas.end(), {row.inflow.value, row.ambient.value});
  for (const Dirichlet& row : dirichlet)
    formulas.push_back(row.value.value);
  return formulas;
}

void Model::find_jumps(const std::vector<double>& times, Context& context)
{
  std::vector<Expression> formulas(times.size());
  for (std::size_t at = 0; at < times.size(); ++at)
    formulas[at] = substituted({diffusivity.value}, [&](int index) {
      return index == variable::t ? times[at] : Expression::variable(index);
    })[0];
  jumps = jumps_of(mesh, formulas, {}, context, "Diffusivity");
}

} // namespace subdiv
