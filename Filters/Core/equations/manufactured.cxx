#include "equations/manufactured.h"

#include "forms/nitsche.h"
#include "forms/projection.h"

#include <algorithm>

namespace subdiv {
namespace {

bool suits_strong_form(const Model& model)
{
  const auto is_semi_sharp = [](float sharpness) { return sharpness > 0 && sharpness < infinitely_sharp; };
  const Topology& topology = model.topology;
  return model.diffusivity.value.constant() &&
         std::none_of(topology.edge_sharpness.begin(), topology.edge_sharpness.end(), is_semi_sharp) &&
         std::none_of(topology.vertex_sharpness.begin(), topology.vertex_sharpness.end(), is_semi_sharp);
}

/// The weak form has the flux through every edge in it already. Where the value is held, that must be left to find.
Edges edges_to_correct(const Model& model, bool strong)
{
  const Topology& topology = model.topology;
  std::vector<char> is_held(topology.corner_count());
  for (const Model::Dirichlet& row : model.dirichlet)
    for (const auto& [edge, region_face] : row.edges)
      is_held[edge] = 1;
  Edges edges;
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    if (model.part_of_face[topology.face_of(edge)] != no_index &&
        (strong ? topology.is_sharp(edge) && !is_held[edge] : is_held[edge] != 0))
      edges.corners.push_back(edge);
  return edges;
}

} // namespace

Form manufactured_load(const Model& model, const Space& space, Quadrature quadrature, Matrix& functions,
                       Context& context)
{
  const Expression &u = model.exact->value, &k = model.diffusivity.value, &c = model.reaction.value, v = test();
  const bool strong = suits_strong_form(model);
  Expression curvature = total_curvature();
  if (model.curvature_method == CurvatureMethod::projected && strong) {
    const VectorExpression n = normal();
    functions = project(space, {n.begin(), n.end()}, {quadrature}, context);
    curvature = div({given(0), given(1), given(2)});
  } else if (model.curvature_method == CurvatureMethod::projected) {
    context.note("CurvatureMethod has no effect: with a varying Diffusivity or semi-sharp creases, the derived source "
                 "needs no curvature.");
  }
  const Expression value = strong ? c * u - k * surface_laplacian(u, curvature) : c * u;
  const VectorExpression flux = strong ? VectorExpression{} : k * surface_gradient(u);
  Form load = over(faces, -(value * v + dot(flux, grad(v))),
                   {*model.exact, {value + dot(flux, flux), "The source derived from Exact solution"}});

  const Expression slope = from_inside(dot(surface_gradient(u), conormal()), space.surface());
  const Expression inflow = from_inside(k, space.surface()) * slope;
  load = load + over(edges_to_correct(model, strong), (strong ? -inflow : inflow) * v,
                     {{inflow, "The boundary flux derived from Exact solution"}});
  return load + over(cut_edges(space), joint_inflow(space, k, slope) * jump(v));
}

} // namespace subdiv
