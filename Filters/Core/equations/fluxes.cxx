#include "equations/fluxes.h"

namespace subdiv {

// The forces add up to the total flux exactly, but where rows meet, a DOF's force belongs to several. Each takes the
// k du/dn that it has itself, and the little that is left goes by length. The penalties cannot tell the shares: they
// also pull against each other there, a million times harder.
std::vector<double> fluxes_of(const Model& model, const Space& space, const ConstrainedSolver& solver,
                              const Vector& load, const Vector& solution, Integration integration, Context& context)
{
  std::vector<double> fluxes(model.dirichlet.size(), 0);
  if (std::count(model.held.begin(), model.held.end(), 1) == 0)
    return fluxes;
  Vector forces = solver.forces(load, solution, context);
  const Matrix functions = solution;
  integration.bindings.functions = &functions;
  const Expression integrand = -model.diffusivity.value * dot(grad(given()), conormal()) * test(0) - test(1);
  std::vector<Entries::Entry> lengths;
  Vector all_lengths = Vector::Zero(space.dof_count());
  for (Index row = 0; row < size_of(fluxes); ++row) {
    std::vector<Index> edges;
    for (const auto& [edge, region_face] : model.dirichlet[row].edges)
      edges.push_back(edge);
    if (edges.empty())
      continue;
    const std::vector<Vector> loads = assemble(space, over(Edges{edges}, integrand), integration, context).loads;
    for (Index dof = 0; dof < space.dof_count(); ++dof) {
      if (!(loads[1][dof] > 0))
        continue;
      // A diffusivity only has to be finite inside the surface.
      const double own = std::isfinite(loads[0][dof]) ? loads[0][dof] : 0;
      fluxes[row] += own;
      forces[dof] -= own;
      all_lengths[dof] += loads[1][dof];
      lengths.push_back({row, dof, loads[1][dof]});
    }
  }
  model.subdomain->accumulate(forces);
  model.subdomain->accumulate(all_lengths);
  for (const auto& [row, dof, length] : lengths)
    fluxes[row] += forces[dof] * length / all_lengths[dof];
  model.subdomain->sum(fluxes.data(), size_of(fluxes));
  return fluxes;
}

} // namespace subdiv
