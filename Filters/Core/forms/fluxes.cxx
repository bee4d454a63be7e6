#include "forms/fluxes.h"

#include "forms/assemble.h"
#include "forms/jumps.h"

namespace subdiv {

// The forces add up to the total flux exactly, but where rows meet, a DOF's force belongs to several. Each takes its
// own share, and the little that is left goes by length. A mild penalty's share is its pull. A stiff one's is k du/dn,
// as stiff penalties also pull against each other there, a million times harder.
std::vector<double> fluxes_of(const Space& space, const std::vector<HeldValue>& rows, Vector forces,
                              const Integration& integration, const Distribution& distribution, Context& context)
{
  std::vector<double> fluxes(rows.size(), 0);
  std::vector<Entries::Entry> lengths;
  Vector all_lengths = Vector::Zero(space.dof_count());
  for (Index index = 0; index < size_of(rows); ++index) {
    const HeldValue& row = rows[index];
    const Expression u = given(row.fixed.field), own = test(0), length = test(1), by_nitsche = test(2);
    const Expression inflow = from_inside(row.k, space.surface()) * dot(grad(u), conormal());
    const Expression pull = row.smooth_weight * (row.value.value - u);
    Form form;
    if (!row.sharp.corners.empty())
      form = over(row.sharp, -(inflow * own + length));
    if (!row.smooth.corners.empty())
      form = form + over(row.smooth, -(pull * own + length + inflow * by_nitsche));
    if (form.integrals.empty())
      continue;
    const std::vector<Vector> loads =
        Assembler(space, form, integration.quadrature, {}, 3).loads(integration.bindings, context).loads;
    fluxes[index] = loads[2].sum();
    for (Index dof = 0; dof < space.dof_count(); ++dof) {
      if (!(loads[1][dof] > 0))
        continue;
      // k only has to be finite inside the surface.
      const double share = std::isfinite(loads[0][dof]) ? loads[0][dof] : 0;
      fluxes[index] += share;
      forces[dof] -= share;
      all_lengths[dof] += loads[1][dof];
      lengths.push_back({index, dof, loads[1][dof]});
    }
  }
  distribution.accumulate(forces);
  distribution.accumulate(all_lengths);
  for (const auto& [index, dof, length] : lengths)
    fluxes[index] += forces[dof] * length / all_lengths[dof];
  distribution.sum(fluxes.data(), size_of(fluxes));
  return fluxes;
}

} // namespace subdiv
