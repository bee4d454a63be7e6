#include "equations/manufactured.h"

#include "forms/projection.h"

namespace subdiv {

Manufactured::Manufactured(const Model& model, const Space& space, Integration integration, Context& context)
    : model_(model), space_(space), integration_(std::move(integration))
{
  const auto is_semi_sharp = [](float sharpness) { return sharpness > 0 && sharpness < infinitely_sharp; };
  const Topology& topology = model.topology;
  strong_ = model.diffusivity.value.constant() &&
            std::none_of(topology.edge_sharpness.begin(), topology.edge_sharpness.end(), is_semi_sharp) &&
            std::none_of(topology.vertex_sharpness.begin(), topology.vertex_sharpness.end(), is_semi_sharp);
  if (model.curvature_method != CurvatureMethod::projected)
    return;
  if (const VectorExpression n = normal(); strong_)
    normals_ = project(space, {n.begin(), n.end()}, integration_, context);
  else
    context.note("CurvatureMethod has no effect: with a varying Diffusivity or semi-sharp creases, the derived source "
                 "needs no curvature.");
}

Expression Manufactured::interior_load(Integration& integration) const
{
  const Expression &u = model_.exact->value, &k = model_.diffusivity.value, &c = model_.reaction.value;
  Expression curvature = total_curvature();
  if (normals_.size() > 0) {
    integration.bindings.functions = &normals_;
    curvature = div({given(0), given(1), given(2)});
  }
  const Expression value = strong_ ? c * u - k * surface_laplacian(u, curvature) : c * u;
  const VectorExpression flux = strong_ ? VectorExpression{} : k * surface_gradient(u);
  integration.requirements.push_back(*model_.exact);
  integration.requirements.push_back({value + dot(flux, flux), "The source derived from Exact solution"});
  return value * test() + dot(flux, grad(test()));
}

void Manufactured::add_edge_load(Vector& load, Context& context) const
{
  const Topology& topology = model_.topology;
  std::vector<char> is_held(topology.corner_count());
  for (const Model::Dirichlet& row : model_.dirichlet)
    for (const auto& [edge, region_face] : row.edges)
      is_held[edge] = 1;
  // The weak form has the flux through every edge in it already. Where the value is held, that must be left to find.
  std::vector<Index> edges;
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    if (model_.part_of_face[topology.face_of(edge)] != no_index &&
        (strong_ ? topology.is_sharp(edge) && !is_held[edge] : is_held[edge] != 0))
      edges.push_back(edge);
  if (edges.empty())
    return;

  const Expression flux = model_.diffusivity.value * dot(surface_gradient(model_.exact->value), conormal());
  Integration integration = integration_;
  integration.requirements = {{flux, "The boundary flux derived from Exact solution"}};
  load += assemble(space_, over(Edges{edges}, (strong_ ? -flux : flux) * test()), integration, context).loads[0];
}

} // namespace subdiv
