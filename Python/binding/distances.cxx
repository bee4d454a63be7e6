// The function of subdiviga/distances.py.

#include "results.h"
#include "subdiv/distance.h"

namespace subdiv::python {
namespace {

const Offer offer_distance("geodesic_distance", [](const Argument& in, Context& context) {
  const SharedMesh mesh = shared_surface_of(in, context);
  const GeodesicDistance distance = geodesic_distance(*mesh, in["from_"].formula(), discretisation_of(in), context);
  const auto shown = [=](int level, Context& later) { return display(*mesh, distance, level, later); };
  return record_of(mesh, distance.solved, shown) + Record{{"area", distance.area}, {"iterations", distance.iterations}};
});

} // namespace
} // namespace subdiv::python
