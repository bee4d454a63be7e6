#include "fitting/fit.h"

#include "base/errors.h"
#include "fitting/align.h"
#include "fitting/fitter.h"
#include "surface/unit_frame.h"

#include <algorithm>

namespace subdiv {
namespace {

void require_fit_options(const FitOptions& options)
{
  if (options.iterations < 0)
    throw InputError(text("Iterations is ", options.iterations, ". Give it a value of 0 or more."));
  if (!(options.smoothing >= 0 && options.smoothing <= 1e6))
    throw InputError(text("Smoothing is ", options.smoothing, ". Give it a value from 0 to 1e6; 0.01 is mild."));
}

/// 0 for a point, 1 for points on a straight line, 2 in a plane, and else 3. They are in their unit frame.
int dimensions_of(const Points& points)
{
  Points offsets = points.rowwise() - points.row(0);
  for (int dimensions = 0; dimensions < 3; ++dimensions) {
    Index farthest = 0;
    if (offsets.rowwise().norm().maxCoeff(&farthest) < 1e-6)
      return dimensions;
    const Eigen::RowVector3d along = offsets.row(farthest).normalized();
    for (auto offset : offsets.rowwise())
      offset -= offset.dot(along) * along;
  }
  return 3;
}

void require_dimensions(const LimitBasis& basis, const Points& target, Context& context)
{
  const bool closed = boundary_probes(basis, false, context).places.empty(), has_faces = basis.face_count() > 0;
  constexpr std::array<const char*, 3> shapes{"is a single point", "lies on a straight line", "lies in a plane"};
  if (const int dimensions = dimensions_of(target); dimensions < (has_faces ? 2 : 1) + (closed ? 1 : 0))
    throw InputError(text("The target ", shapes[dimensions], ", which cannot determine ",
                          closed ? "a closed " : "an open ", has_faces ? "surface" : "curve",
                          ". Give it points all over the shape."));
}

void warn_if_undetermined(const LimitBasis& basis, const std::vector<Foot>& feet, Context& context)
{
  const std::vector<char> is_loose = loose_vertices(basis, feet);
  const auto loose = std::count(is_loose.begin(), is_loose.end(), 1);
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
  if (!(cage.size() > 1e-12 && cage.points.cwiseAbs().maxCoeff() < 1e12))
    throw InputError("The control mesh has no extent beside the target, or is over 1e12 times its size or that far "
                     "away. Bring it nearer with Transform.");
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

  require_dimensions(basis, goal.points, context);
  context.stage("Aligning the mesh with the target", 0.05, 0.1);
  const Probes probes = inner_probes(basis, context);
  const std::vector<FitStart> starts = fit_starts(cage, basis, probes, goal, context);
  std::unique_ptr<Fitter> best;
  bool moved = false, converged = false;
  const double share = 0.85 / size_of(starts);
  for (Index start = 0; start < size_of(starts); ++start) {
    context.stage("Fitting", 0.1 + start * share, 0.1 + (start + 1) * share);
    auto fitter =
        std::make_unique<Fitter>(basis, probes, starts[start], goal, options.smoothing, options.iterations, context);
    fitter->approach();
    const bool stopped = fitter->converge();
    // The first start is the nearest to the user's mesh, so another must do clearly better.
    if (!best || fitter->pulls().energy() + 1e-12 < best->pulls().energy() / 2) {
      best = std::move(fitter);
      moved = starts[start].points != cage.points;
      converged = stopped;
    }
  }
  if (moved)
    context.note("Moved the whole mesh onto the target before fitting it.");
  if (!converged)
    context.note("The distance was still falling after " + counted(options.iterations, "iteration") + ".");
  warn_if_undetermined(basis, best->pulls().feet, context);
  measure(best->pulls().feet);
  result.mesh.points = frame.out_of(best->points());
  result.iterations = best->iterations();
  return result;
}

} // namespace subdiv
