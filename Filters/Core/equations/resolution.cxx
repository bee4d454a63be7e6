#include "equations/resolution.h"

#include "equations/discretisation.h"
#include "equations/model.h"
#include "forms/edge_checks.h"
#include "forms/integrate.h"

namespace subdiv {
namespace {

/// Where the reaction outweighs diffusion, u follows f / c, and so oscillates beside a jump in that.
bool has_inner_layer(const Solution& solution, const Integration& integration, double span, Context& context)
{
  const Model& model = *solution.model;
  const Expression &k = model.diffusivity.value, &c = model.reaction.value, &f = model.source.value;
  const Surface& surface = solution.space->surface();
  if (c.constant().value_or(1) <= 0 || !(may_jump(f, surface) || may_jump(c, surface)))
    return false;
  const Expression residual = f - c * given() + k * lap(given());
  const Matrix integrals =
      integrate(*solution.space, {1, k, c, residual * residual, c * c}, {{3, 1}, {}, integration.bindings}, context)
          .values;
  double worst = 0;
  for (const auto& sums : integrals.rowwise())
    if (sums[2] * sums[0] > 100 * sums[1])
      worst = std::max(worst, std::sqrt(sums[3] / sums[4]));
  return model.subdomain->largest(worst) > 0.1 * span;
}

} // namespace

void check_resolution(const Solution& solution, const Discretisation& discretisation, const Expression& inertia,
                      Context& context)
{
  const Model& model = *solution.model;
  const Space& space = *solution.space;
  const Expression &k = model.diffusivity.value, mass = model.reaction.value + inertia;
  std::vector<Index> natural_edges;
  for (const Model::Natural& row : model.natural)
    natural_edges.insert(natural_edges.end(), row.edges.begin(), row.edges.end());
  const bool is_plain = k.constant() && natural_edges.empty() && !model.has_held_part() &&
                        !may_jump(model.source.value + model.reaction.value, space.surface());
  if (model.exact || is_plain)
    return;

  const Matrix functions = solution.coefficients;
  const Integration integration{{6, 1}, {}, {&functions, solution.time}};
  if (!model.jumps.through_faces)
    check_steepness(space, k, integration.bindings, *model.subdomain, context, "Diffusivity");
  std::vector<HeldValue> held;
  held.reserve(model.dirichlet.size());
  for (const FixedValue& row : model.dirichlet)
    held.emplace_back(space, model, row, k, mass, penalty_of(discretisation));
  const EdgeChecks edges(space, held, integration, *model.subdomain, context);
  edges.check_values();
  edges.check_layers(k, mass, std::move(natural_edges));
  if (inertia.constant() == 0 && has_inner_layer(solution, integration, edges.span(), context))
    context.warn("The solution has a layer where the source or the reaction jumps. The elements cannot follow it, so "
                 "the solution oscillates there. Raise Levels until they are about as wide as the root of k / c.");
}

} // namespace subdiv
