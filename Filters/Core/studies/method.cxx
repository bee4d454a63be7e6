#include "studies/method.h"

#include "base/errors.h"
#include "base/memory.h"
#include "equations/discretisation.h"
#include "equations/spaces.h"
#include "studies/polynomial_space.h"

namespace subdiv {

Method method_named(const std::string& name)
{
  std::string names;
  for (const Method& method : all_methods) {
    if (name == method.name)
      return method;
    names += text(names.empty() ? "" : ", ", method.name);
  }
  throw InputError(text("There is no method \"", name, "\". Use one of ", names, "."));
}

int lowest_level(Method method, const Model& model)
{
  return method.is_spline() || model.topology.all_quads() ? 0 : 1;
}

Discretisation suited_to(Method method, Discretisation discretisation)
{
  if (!method.is_spline()) {
    discretisation.fewest_gauss_points = std::max(discretisation.fewest_gauss_points, method.degree + 1);
    if (discretisation.gauss_points != Quadrature::automatic)
      discretisation.gauss_points = std::max(discretisation.gauss_points, method.degree + 1);
    discretisation.refinement = Refinement::uniform;
    // It only describes the geometry, which is the same in both bases.
    discretisation.boundary_basis = BoundaryBasis::mirrored;
    discretisation.solver = Solver::direct;
  }
  return discretisation;
}

void require_method_fits(Method method, const Model& model, int levels)
{
  const int dofs_per_element = method.is_spline() ? 1 : method.degree * method.degree;
  require_levels_fit(
      "Levels", levels, text(method.name, " elements"), [&](int count) { return faces_after(model.mesh.faces, count); },
      dofs_per_element * solve_bytes_per_element);
}

std::shared_ptr<const Space> space_of(Method method, const Model& model, const Discretisation& discretisation,
                                      Context& context)
{
  if (discretisation.levels < lowest_level(method, model))
    throw InputError(text(method.name, " elements are quads, and the mesh has other polygons. Set Levels to 1 or more: "
                                       "one subdivision leaves only quads."));
  require_method_fits(method, model, discretisation.levels);
  Hierarchy hierarchy = hierarchy_for(model, discretisation, context);
  if (method.is_spline())
    return spline_space(model, std::move(hierarchy), discretisation.boundary_basis, context);
  auto surface =
      std::make_shared<const Surface>(model.mesh, std::move(hierarchy), discretisation.boundary_basis, context);
  return std::make_shared<const Space>(polynomial_space(
      std::move(surface), model.domain, {method.degree, method.basis == Method::Basis::bernstein}, context));
}

} // namespace subdiv
