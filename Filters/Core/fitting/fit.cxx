#include "fitting/fit.h"

#include "base/errors.h"
#include "fitting/align.h"
#include "fitting/cage_check.h"
#include "fitting/fitter.h"
#include "fitting/reverse_distance.h"
#include "fitting/triangulate.h"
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

/// The target's cells, or else its points, as triangles.
FacetTree facets_of(const ControlMesh& target, Context& context)
{
  Lists triangles = triangulate(target, context).faces;
  for (Index curve = 0; curve < target.curves.size(); ++curve)
    for (Index end = 1; end < target.curves[curve].size(); ++end)
      triangles.add({target.curves[curve][end - 1], target.curves[curve][end], target.curves[curve][end]});
  for (Index point = 0; target.faces.size() + target.curves.size() == 0 && point < target.vertex_count(); ++point)
    triangles.add({point, point, point});
  return {target.points, std::move(triangles)};
}

/// How far a surface through all points of a cloud can be from them, by chance. It is 0 for a target with cells.
double gaps_in(const ControlMesh& target)
{
  if (target.faces.size() + target.curves.size() > 0 || target.vertex_count() < 2)
    return 0;
  const PointIndex index(target.points);
  const Index stride = 1 + target.vertex_count() / 1000;
  double sum = 0, count = 0;
  for (Index point = 0; point < target.vertex_count(); point += stride, ++count)
    sum += index.spacing_at(point);
  return 5 * sum / count;
}

/// Control points, and how their limit lies to the target.
struct Candidate
{
  Points points;
  /// Those of the target's own points come first.
  std::vector<Foot> feet;
  double rms_distance = 0, max_distance = 0;
};

class Judge
{
public:
  Judge(const LimitBasis& basis, const ControlMesh& target, double smoothing, Context& context)
      : basis_(basis), count_(target.vertex_count()), facets_(facets_of(target, context)), gaps_(gaps_in(target)),
        smoothing_(smoothing), context_(context)
  {
  }

  Candidate measured(const Points& points, const std::vector<Foot>& feet) const
  {
    Vector distances(count_);
    for (Index point = 0; point < count_; ++point)
      distances[point] = feet[point].distance;
    return {points, feet, std::sqrt(distances.squaredNorm() / count_), distances.maxCoeff()};
  }

  Farthest farthest(const Candidate& candidate) const
  {
    const std::vector<Farthest> each = farthest_points(basis_, candidate.points, facets_, context_);
    return *std::max_element(each.begin(), each.end(), [](const Farthest& a, const Farthest& b) {
      return a.nearest.distance < b.nearest.distance;
    });
  }

  /// A mesh that overhung the target may pay a little for drawing its boundary in.
  bool is_worse(const Candidate& after, const Candidate& before) const
  {
    const auto cost = [&](const Candidate& candidate) {
      return std::pow(candidate.rms_distance, 2) + smoothing_ * bending(basis_).energy(candidate.points, context_);
    };
    return cost(after) > cost(before) &&
           farthest(before).nearest.distance <= 2 * farthest(after).nearest.distance + gaps_ + 1e-3;
  }

  /// How far from the target a limit may be, if it follows the target as well as the target's points follow it.
  double reach(const Candidate& candidate) const { return 2 * candidate.max_distance + gaps_ + 0.01; }

private:
  const LimitBasis& basis_;
  Index count_;
  FacetTree facets_;
  double gaps_, smoothing_;
  Context& context_;
};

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

  context.stage("Measuring the distance", 0.02, options.iterations == 0 ? 0.95 : 0.05);
  const Judge judge(basis, goal, options.smoothing, context);
  const Candidate given =
      judge.measured(cage.points, find_feet(basis, cage.points, LimitPart::whole, goal.points, context));
  const auto report = [&](const Candidate& candidate) {
    result.rms_distance = frame.unit() * candidate.rms_distance;
    result.max_distance = frame.unit() * candidate.max_distance;
    Farthest farthest = judge.farthest(candidate);
    result.max_reverse_distance = frame.unit() * farthest.nearest.distance;
    return farthest;
  };
  if (options.iterations == 0) {
    report(given);
    return result;
  }

  require_dimensions(basis, goal.points, context);
  context.stage("Aligning the mesh with the target", 0.05, 0.1);
  const Probes probes = inner_probes(basis, context);
  const std::vector<FitStart> starts = fit_starts(cage, basis, probes, goal, context);
  std::unique_ptr<Fitter> best;
  bool moved = false, converged = false;
  const double share = 0.75 / size_of(starts);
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
  Candidate fitted = judge.measured(best->points(), best->pulls().feet);
  result.iterations = best->iterations();
  if (judge.is_worse(fitted, given)) {
    // The mesh was close already, and moving it as a whole or toward a guessed boundary did harm.
    context.stage("Fitting", 0.85, 0.95);
    Fitter in_place(basis, probes, {cage.points, {}}, goal, options.smoothing, options.iterations, context);
    converged = in_place.converge(false);
    moved = false;
    fitted = judge.measured(in_place.points(), in_place.pulls().feet);
    result.iterations = in_place.iterations();
  }
  if (moved)
    context.note("Moved the whole mesh onto the target before fitting it.");
  if (!converged)
    context.note("The distance was still falling after " + counted(options.iterations, "iteration") + ".");
  warn_if_undetermined(basis, fitted.feet, context);
  if (judge.is_worse(fitted, given)) {
    context.note("Left the mesh as it was: no step brought it nearer to the target.");
    fitted = given;
  } else {
    result.mesh.points = frame.out_of(fitted.points);
  }
  if (const Farthest farthest = report(fitted); farthest.nearest.distance > judge.reach(fitted))
    context.warn(text("The limit strays ", result.max_reverse_distance, " from the target at ",
                      place_text(frame.out_of(farthest.position)),
                      ". Unless the target has a hole there, that is a web between parts of it which the mesh lacks. "
                      "Give the mesh those limbs and handles, or use Build Cage."));
  warn_of_folds(result.mesh, "Start from a finer or closer mesh, raise Smoothing, or use Build Cage.", context);
  return result;
}

} // namespace subdiv
