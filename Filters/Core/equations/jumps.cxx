#include "equations/jumps.h"

#include "forms/integrate.h"

#include <iomanip>

namespace subdiv {

void warn_of_jumps(const Model& model, const Space& space, Context& context)
{
  if (model.diffusivity.value.constant())
    return;
  const Matrix integrals = integrate(space, {model.diffusivity.value, 1}, {{2, 0}}, context).values;
  const Vector means = integrals.col(0).cwiseQuotient(integrals.col(1));
  constexpr double harmless = 20;
  const double least = means.minCoeff<Eigen::PropagateNumbers>();
  double largest = 0;
  for (Index element = 0; element < space.element_count(); ++element) {
    const Cell cell = space.cells()[element];
    const Topology& topology = space.surface().hierarchy()[cell.level].topology;
    for (Index side = 0; means[element] > harmless * least && side < topology.sides(cell.face); ++side) {
      const Index edge = topology.first_corner(cell.face) + side;
      const Index beside = space.element_of({cell.level, topology.face_of(topology.across[edge])});
      if (beside != no_index && !topology.is_sharp(edge) && means[beside] > 0)
        largest = std::max(largest, means[element] / means[beside]);
    }
  }
  model.subdomain->maximise(&largest, 1);
  if (largest > harmless)
    context.warn(
        text("Diffusivity jumps by a factor of ", std::setprecision(4), largest,
             " between neighbouring elements. u has a kink there that smooth splines cannot follow, so Flux and "
             "Energy come out too high. Make those edges sharp with Mark Creases, or raise Levels until they settle."));
}

} // namespace subdiv
