#include "problems/fit.h"

#include "base/errors.h"
#include "problems/fitting/align.h"
#include "problems/fitting/fitter.h"
#include "problems/fitting/unit_frame.h"

#include <Eigen/Geometry>

namespace subdiv {
namespace {

void require_fit_options(const FitOptions& options)
{
  if (options.iterations < 0)
    throw InputError(text("Iterations is ", options.iterations, ". Give it a value of 0 or more."));
  if (!(options.smoothing >= 0 && options.smoothing <= 1e6))
    throw InputError(text("Smoothing is ", options.smoothing, ". Give it a value from 0 to 1e6; 0.01 is mild."));
}

/// Both are in the target's unit frame.
void require_extent(const ControlMesh& mesh, const ControlMesh& target)
{
  if (target.size() == 0)
    throw InputError("The target is a single point, which cannot determine the mesh. Give it more points.");
  if (!(mesh.size() > 1e-12 && mesh.points.cwiseAbs().maxCoeff() < 1e12))
    throw InputError("The control mesh has no extent beside the target, or is over 1e12 times its size or that far "
                     "away. Bring it nearer with Transform.");
  const Points offsets = target.points.rowwise() - target.points.row(0);
  Index farthest = 0;
  offsets.rowwise().squaredNorm().maxCoeff(&farthest);
  const Eigen::RowVector3d along = offsets.row(farthest).normalized();
  if (mesh.faces.size() > 0 && offsets.rowwise().cross(along).cwiseAbs().maxCoeff() < 1e-6)
    throw InputError("The target lies on a straight line, which cannot determine a surface. Give it points that "
                     "cover the surface.");
}

void warn_if_undetermined(const LimitBasis& basis, const std::vector<Foot>& feet, Context& context)
{
  std::vector<char> reached(basis.element_count(), 0), held(basis.vertex_count(), 0);
  for (const Foot& foot : feet)
    reached[foot.place.element] = 1;
  for (Index element = 0; element < basis.element_count(); ++element)
    for (const Index vertex : basis.corners(element))
      held[vertex] = static_cast<char>(held[vertex] | reached[element]);
  const auto loose = std::count(held.begin(), held.end(), 0);
  if (size_of(feet) < basis.vertex_count())
    context.warn(text("The target's ", size_of(feet), " points are too few to determine ", basis.vertex_count(),
                      " control points, so this is the fit that bends the mesh least. Use a denser target or a "
                      "coarser mesh."));
  else if (loose > 0)
    context.warn(text("The target does not determine ", loose, " of the ", basis.vertex_count(),
                      " control points, as none of it is near them. They follow their neighbours smoothly. If the "
                      "target has no hole there, use a denser one or start the mesh nearer to it."));
}

} // namespace

Fit fit(const ControlMesh& mesh, const ControlMesh& target, const FitOptions& options, Context& context)
{
  require_fit_options(options);
  ControlMesh goal = checked_target(target, context);
  const UnitFrame frame(goal.points);
  goal.points = frame.into(goal.points);
  Fit result{with_curves_last(mesh, options.levels, context)};
  ControlMesh cage = result.mesh;
  cage.points = frame.into(cage.points);
  require_extent(cage, goal);
  const LimitBasis basis(cage, context);

  const auto measure = [&](const std::vector<Foot>& feet) {
    Vector distances(goal.vertex_count());
    for (Index point = 0; point < goal.vertex_count(); ++point)
      distances[point] = feet[point].distance;
    result.rms_distance = frame.unit() * std::sqrt(distances.squaredNorm() / goal.vertex_count());
    result.max_distance = frame.unit() * distances.maxCoeff();
  };
  if (options.iterations == 0) {
    context.stage("Measuring the distance", 0.05, 0.95);
    measure(find_feet(basis, cage.points, LimitPart::whole, goal.points, context));
    return result;
  }

  context.stage("Aligning the mesh with the target", 0.05, 0.1);
  const Probes probes = inner_probes(basis, context);
  const Points start = aligned(cage, basis, probes, goal, context);
  if (start != cage.points)
    context.note("Moved the whole mesh onto the target before fitting it.");
  Fitter fitter(basis, probes, start, goal, options.smoothing, options.iterations, context);
  context.stage("Fitting", 0.1, 0.95);
  fitter.approach();
  if (!fitter.converge())
    context.note("The distance was still falling after " + counted(options.iterations, "iteration") + ".");
  warn_if_undetermined(basis, fitter.pulls().feet, context);
  measure(fitter.pulls().feet);
  result.mesh.points = frame.out_of(fitter.points());
  result.iterations = fitter.iterations();
  return result;
}

} // namespace subdiv
