#include "fitting/build_cage.h"

#include "base/errors.h"
#include "base/memory.h"
#include "fitting/cage_check.h"
#include "fitting/remeshing/attempt.h"
#include "fitting/remeshing/cage_fit.h"
#include "fitting/remeshing/sizes.h"
#include "fitting/remeshing/triangles.h"
#include "surface/unit_frame.h"

#include <optional>

namespace subdiv {
namespace remeshing {
namespace {

/// Refinement toward a tolerance stops at about this many faces.
constexpr double most_faces = 20000;
constexpr int most_rounds = 10;

void require_cage_options(const CageOptions& options)
{
  if (options.number_of_faces < 0)
    throw InputError(text("NumberOfFaces is ", options.number_of_faces, ". Give it a count, or 0 to use Tolerance."));
  if (options.number_of_faces == 0 && !(options.tolerance > 0 && options.tolerance <= 1))
    throw InputError(text("Tolerance is ", options.tolerance,
                          ". Give it a fraction of the bounding-box diagonal, above 0 and up to 1, such as 0.001."));
  if (!(options.feature_angle > 0 && options.feature_angle <= 180))
    throw InputError(
        text("FeatureAngle is ", options.feature_angle, ". Give it a value above 0 and up to 180 degrees."));
  require_memory(60000.0 * options.number_of_faces, "A cage of " + counted(options.number_of_faces, "face"),
                 "Lower NumberOfFaces.");
}

Shape shape_of(ControlMesh mesh, const std::vector<Index>& polygons, double feature_angle, double tolerance,
               Context& context)
{
  mesh.keep_corners = false;
  const Topology topology = topology_of(mesh);
  Denoised denoised = denoise(mesh.points, topology, polygons, context);
  context.progress(0.4);
  // The edges of a regular solid meet the angle all alike, even if its points are floats.
  const double angle = (feature_angle < 180 ? feature_angle - 1e-3 : 181) * degree;
  Features features = find_features(mesh, topology, denoised, angle, std::min(2 * tolerance, 0.004), context);
  context.progress(0.6);
  const FacetTree facets(mesh.points, mesh.faces, features.patches);
  const FacetTree smooth = denoised.noise > 0 ? FacetTree(denoised.points, mesh.faces, features.patches) : facets;
  return {std::move(mesh), std::move(denoised), std::move(features), facets, smooth};
}

/// Builds cages, and between them changes the sizes by what the last one missed.
class SizeSearch
{
public:
  SizeSearch(const Shape& shape, double tolerance, Context& context)
      : noise_(shape.denoised.noise), goal_(std::max(tolerance, 1.15 * noise_)), context_(context),
        sized_(sized_mesh(shape, std::clamp(without_noise(goal_), 1e-5, 0.01), context))
  {
  }

  Attempt to_tolerance()
  {
    std::optional<Attempt> best;
    for (int round = 0, idle = 0; round < most_rounds && idle < 3; ++round) {
      const double excess = expected_faces(sized_) / most_faces;
      if (excess > 1)
        scale_sizes(std::sqrt(excess));
      Attempt attempt = next_attempt(round);
      refine(attempt, round);
      idle = best && shortfall(attempt) > 0.97 * shortfall(*best) ? idle + 1 : 0;
      if (!best || shortfall(attempt) < shortfall(*best))
        best = std::move(attempt);
      if (shortfall(*best) <= 1 || excess > 1)
        break;
    }
    return std::move(*best);
  }

  Attempt to_count(double count)
  {
    const auto mismatch = [&](const Attempt& attempt) {
      return std::max(std::abs(std::log(attempt.cage.faces.size() / count)), 0.08) + fold_penalty(attempt);
    };
    std::optional<Attempt> best;
    double yield = 1.1;
    for (int round = 0; round < most_rounds / 2; ++round) {
      // Grading makes more faces, and so does a coarse cage's need to follow the lines.
      for (int pass = 0; pass < 3; ++pass) {
        scale_sizes(std::min(std::sqrt(yield * expected_faces(sized_) / count), 3.0));
        limit_slope(sized_);
      }
      Attempt attempt = next_attempt(round);
      yield = attempt.cage.faces.size() / expected_faces(sized_);
      goal_ = std::max(attempt.rms_distance, 1.15 * noise_ + 1e-9);
      refine(attempt, 0);
      if (!best || std::pair(mismatch(attempt), attempt.rms_distance) < std::pair(mismatch(*best), best->rms_distance))
        best = std::move(attempt);
      if (round > 0 && mismatch(*best) <= 0.08)
        break;
    }
    return std::move(*best);
  }

private:
  double without_noise(double distance) const
  {
    return std::sqrt(std::max(distance * distance - noise_ * noise_, 0.0));
  }
  /// A small feature hardly shows in the mean, so the largest distance has a bound too.
  double max_goal() const { return 7 * goal_; }
  static double fold_penalty(const Attempt& attempt)
  {
    return attempt.folded_faces.empty() ? 0 : 1 + std::log(size_of(attempt.folded_faces));
  }
  /// At most 1 for a cage that will do.
  double shortfall(const Attempt& attempt) const
  {
    const double farthest = attempt.worst_miss / max_goal();
    return std::max(attempt.rms_distance / goal_, 1.0) + std::log(std::max(farthest, 1.0)) / 4 + fold_penalty(attempt);
  }

  Attempt next_attempt(int round)
  {
    // Most cages take two or three rounds.
    context_.stage("Building the cage", 0.95 - 0.75 * std::pow(0.65, round), 0.95 - 0.75 * std::pow(0.65, round + 1));
    limit_slope(sized_);
    split_to_sizes(sized_, context_);
    return attempt_cage(sized_, context_);
  }

  void scale_sizes(double factor)
  {
    for (TriangleMesh::Vertex& vertex : sized_.vertices)
      vertex.size = std::min(vertex.size * factor, 0.5);
  }

  void refine(const Attempt& attempt, int round)
  {
    // On a smooth shape the distance falls as the cube of the size. One that needs many rounds has kinks.
    const double exponent = std::min((2 + round) / 6.0, 0.8);
    const double excess = without_noise(attempt.rms_distance) / without_noise(goal_);
    for (Index vertex = 0; vertex < size_of(attempt.misses); ++vertex) {
      const Attempt::Miss& miss = attempt.misses[vertex];
      const double local = without_noise(miss.rms_distance) / without_noise(goal_);
      const double ratio = std::max({excess >= 1 ? local * 1.3 : 0, 1.3 * miss.max_distance / max_goal(), 1.0});
      sized_.vertices[vertex].size *= std::clamp(std::pow(ratio, -exponent), 0.55, miss.is_near_fold ? 0.7 : 1);
    }
  }

  double noise_, goal_;
  Context& context_;
  TriangleMesh sized_;
};

void report_shortfalls(const Attempt& attempt, const CageOptions& options, double noise, Context& context)
{
  const Index count = attempt.cage.faces.size();
  if (options.number_of_faces > 0 && std::abs(std::log(1.0 * count / options.number_of_faces)) > 0.25)
    context.warn(text("The cage has ", counted(count, "face"), ", not the ", options.number_of_faces,
                      " asked for: its creases, corners, borders and topology decide that. A larger FeatureAngle "
                      "keeps fewer creases."));
  if (options.number_of_faces == 0 && attempt.rms_distance > options.tolerance)
    context.warn(text("The cage misses the Tolerance of ", options.tolerance, ": with ", counted(count, "face"),
                      ", its RMS distance is ", attempt.rms_distance, " of the diagonal. ",
                      1.15 * noise > options.tolerance
                          ? text("The input has noise of about ", noise, ", which the cage does not follow.")
                          : "Raise Tolerance, lower FeatureAngle, or set NumberOfFaces."));
  if (!attempt.folded_faces.empty())
    context.warn(text("The limit of the cage folds over on ", counted(size_of(attempt.folded_faces), "face"),
                      ", as at ", place_of_face(attempt.cage, attempt.folded_faces[0]),
                      ". Look for a fold or a crossing of the input there, or try another Tolerance or FeatureAngle."));
}

} // namespace
} // namespace remeshing

BuiltCage build_cage(const ControlMesh& shape, const CageOptions& options, Context& context)
{
  using namespace remeshing;
  require_cage_options(options);
  context.stage("Finding creases and corners", 0.02, 0.12);
  auto [triangles, polygons] = triangles_of(shape, options.merge_points, context);
  const UnitFrame frame(triangles.points);
  triangles.points = frame.into(triangles.points);
  const double count = options.number_of_faces;
  // With a count, the tolerance only shapes the first guess of the sizes.
  const double tolerance = count > 0 ? 1e-3 * std::min(std::pow(500 / count, 1.5), 3.0) : options.tolerance;
  const Shape target = shape_of(std::move(triangles), polygons, options.feature_angle, tolerance, context);

  context.stage("Choosing the size of the faces", 0.12, 0.2);
  SizeSearch search(target, tolerance, context);
  Attempt best = count > 0 ? search.to_count(count) : search.to_tolerance();

  context.stage("Carrying the arrays over", 0.95, 1);
  carry_data(best.cage, best.layout, target, best.samples, context);
  best.cage.points = frame.out_of(best.cage.points);
  report_shortfalls(best, options, target.denoised.noise, context);
  return {std::move(best.cage), frame.unit() * best.rms_distance, frame.unit() * best.max_distance,
          frame.unit() * best.max_reverse_distance};
}

} // namespace subdiv
