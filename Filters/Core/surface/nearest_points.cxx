#include "surface/nearest_points.h"

#include "base/errors.h"
#include "mesh/curves.h"
#include "surface/feet.h"
#include "surface/unit_frame.h"

#include <Eigen/Geometry>

namespace subdiv {
namespace {

Eigen::RowVector3d surface_normal_at(const LimitBasis& basis, const Points& points, const Place& place,
                                     NodeValues& values)
{
  const Patch& patch = descend_to(basis, points, place, values);
  const auto nodes = Points::Map(values.values(), patch.size, 3);
  // Where the tangents vanish or line up, as at a rounded corner, the normal is that of a point nearby.
  for (const double inward : {0.0, 1e-5, 1e-2}) {
    const SurfaceJet jet =
        patch.basis(place.u + inward * (0.5 - place.u), place.v + inward * (0.5 - place.v)).lazyProduct(nodes);
    const Eigen::RowVector3d normal = jet.row(du).cross(jet.row(dv));
    if (normal.norm() > 1e-10 * nodes.squaredNorm())
      return normal.normalized();
  }
  return Eigen::RowVector3d::UnitZ();
}

Eigen::RowVector3d curve_normal_at(const LimitBasis& basis, const Points& points, const Foot& foot,
                                   const Eigen::RowVector3d& query)
{
  const Eigen::RowVector3d tangent = basis.curve_jet(foot.place, points).row(1).normalized(),
                           gap = query - foot.position;
  const Eigen::RowVector3d across = gap - gap.dot(tangent) * tangent;
  if (across.norm() > 1e-9 * (1 + foot.distance))
    return across.normalized();
  return tangent.isZero() ? Eigen::RowVector3d::UnitZ().eval() : tangent.unitOrthogonal();
}

/// The queries in the frame of the mesh.
Points checked_queries(const UnitFrame& frame, const Points& queries)
{
  Points scaled = frame.into(queries);
  for (Index query = 0; query < scaled.rows(); ++query)
    if (!(scaled.row(query).norm() < 1e12))
      throw InputError(text("Point ", query,
                            " of Points is not finite, or over 1e12 times the mesh's size away. "
                            "Remove it, for example with Threshold."));
  return scaled;
}

} // namespace

NearestPlaces nearest_places(const ControlMesh& mesh, const Points& queries, Context& context)
{
  NearestPlaces nearest{{}, Vector(queries.rows())};
  if (queries.rows() == 0)
    return nearest;
  ControlMesh cage = mesh;
  take_curves(cage);
  const UnitFrame frame(cage.points);
  cage.points = frame.into(cage.points);
  for (const Foot& foot :
       find_feet(LimitBasis(cage, context), cage.points, LimitPart::whole, checked_queries(frame, queries), context)) {
    nearest.distances[size_of(nearest.places)] = frame.unit() * foot.distance;
    nearest.places.push_back(foot.place);
  }
  return nearest;
}

NearestPoints nearest_points(const ControlMesh& mesh, const Points& queries, Context& context)
{
  ControlMesh cage = with_curves_last(mesh, 0, context);
  const UnitFrame frame(cage.points);
  cage.points = frame.into(cage.points);
  const Points scaled = checked_queries(frame, queries);
  const auto count = static_cast<Index>(queries.rows());
  const LimitBasis basis(cage, context);
  const std::vector<Foot> feet = find_feet(basis, cage.points, LimitPart::whole, scaled, context);

  NearestPoints nearest{
      Points(count, 3), {{"Distance", Matrix(count, 1)}, {"Normals", Matrix(count, 3)}}, std::vector<Index>(count)};
  std::vector<const Matrix*> controls;
  for (const Array& array : cage.point_arrays)
    if (array.smooth) {
      controls.push_back(&array.values);
      nearest.arrays.push_back({array.name, Matrix::Zero(count, array.values.cols())});
    }
  context.for_ranges(count, 4096, [&](Index begin, Index end, int) {
    NodeValues values(3);
    LimitBasis::Weights weights;
    for (Index query = begin; query < end; ++query) {
      const Foot& foot = feet[query];
      const Index element = foot.place.element;
      nearest.points.row(query) = foot.position;
      nearest.arrays[0].values(query, 0) = frame.unit() * foot.distance;
      if (basis.is_face(element)) {
        nearest.arrays[1].values.row(query) = surface_normal_at(basis, cage.points, foot.place, values);
        nearest.sources[query] = cage.source_of(element);
      } else {
        nearest.arrays[1].values.row(query) = curve_normal_at(basis, cage.points, foot, scaled.row(query));
        const Index curve = basis.curve_of(element);
        nearest.sources[query] = cage.curve_source.empty() ? curve : cage.curve_source[curve];
      }
      basis.evaluate(foot.place, weights);
      for (std::size_t array = 0; array < controls.size(); ++array)
        for (Index node = 0; node < size_of(weights.values); ++node)
          if (weights.values[node] != 0)
            nearest.arrays[array + 2].values.row(query) +=
                weights.values[node] * controls[array]->row(basis.nodes(element)[node]);
    }
  });
  nearest.points = frame.out_of(nearest.points);
  return nearest;
}

} // namespace subdiv
