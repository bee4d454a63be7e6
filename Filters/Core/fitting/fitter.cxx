#include "fitting/fitter.h"

#include <algorithm>

namespace subdiv {
namespace {

/// The weight of the pulls from the mesh to the target, which may have holes, beside those from the target.
constexpr double backward_share = 0.3;

/// 1 at the corners of the elements around vertices that none of `feet` is near, and 0 elsewhere.
Vector in_holes(const LimitBasis& basis, const std::vector<Foot>& feet)
{
  const std::vector<char> loose = loose_vertices(basis, feet);
  Vector marks = Vector::Zero(basis.vertex_count());
  for (Index element = 0; element < basis.element_count(); ++element) {
    const Span corners = basis.corners(element);
    if (std::any_of(corners.begin(), corners.end(), [&](Index vertex) { return loose[vertex] != 0; }))
      for (const Index vertex : corners)
        marks[vertex] = 1;
  }
  return marks;
}

} // namespace

Fitter::Fitter(const LimitBasis& basis, const Probes& probes, const FitStart& start, const ControlMesh& target,
               double smoothing, int limit, Context& context)
    : basis_(basis), probes_(probes), context_(context), smoothing_(smoothing), limit_(limit), rest_(start.points),
      points_(rest_), sizes_(element_sizes(basis, rest_)), spacing_(spacing()),
      samples_(sample_target(target, spacing_, context)),
      border_(basis, target, start.ends.rows() > 0 ? start.ends : samples_.points, spacing_, context),
      bending_(bending(basis)), stiffness_(stiffness(basis, sizes_)), equations_(basis, stiffness_)
{
}

Spacing Fitter::spacing() const
{
  return [this, index = PointIndex(multiply(probes_.rows, rest_, context_))](const Eigen::RowVector3d& point) {
    const Index element = probes_.places[index.nearest(point)].element;
    // A polygon's area grows as the square of its number of sides, and its samples need only keep up with that number.
    return sizes_[element] / 2 * std::sqrt(std::max(basis_.corners(element).size() / 4.0, 1.0));
  };
}

Pulls Fitter::pulls_toward(const Cloud& cloud, const Points& points) const
{
  return {find_feet(basis_, points, LimitPart::whole, cloud.points, context_), cloud.points, cloud.weights};
}

/// Pulls on probes toward their nearest goals. Those beyond `reach` fade, as they may be over a hole.
Pulls Fitter::pulls_from(const Probes& probes, const PointIndex& goals, double weight, double reach) const
{
  const Index count = size_of(probes.places);
  const Points positions = multiply(probes.rows, points_, context_);
  Pulls pulls{std::vector<Foot>(count), Points(count, 3), Vector(count)};
  context_.for_ranges(count, 1024, [&](Index begin, Index end, int) {
    for (Index probe = begin; probe < end; ++probe) {
      pulls.goals.row(probe) = goals.points().row(goals.nearest(positions.row(probe)));
      const double distance = (pulls.goals.row(probe) - positions.row(probe)).norm();
      pulls.feet[probe] = {probes.places[probe], positions.row(probe), distance, Eigen::Matrix<double, 2, 3>::Zero()};
      pulls.weights[probe] = weight / std::pow(1 + std::pow(distance / reach, 2), 2);
    }
  });
  return pulls;
}

void Fitter::start_step()
{
  // Most fits end long before the limit.
  context_.progress(1 - std::pow(0.9, iterations_++));
  equations_.clear();
  if (smoothing_ > 0)
    equations_.add(bending_, smoothing_, points_, context_);
}

void Fitter::approach()
{
  const Cloud cloud = samples_.thinned(std::max(20 * basis_.element_count(), 5000));
  const PointIndex index(cloud.points);
  Pulls pulls = pulls_toward(cloud, points_);
  Pulls edge = border_.pulls(points_, border_.goals(points_, context_), 1, context_);
  // The stiffness spreads a step over about this many elements.
  const double spread = std::min(10 * std::sqrt(pulls.energy() + edge.energy()), 0.25) / sizes_.mean();
  const Points still = Points::Zero(points_.rows(), 3);
  double stiff = std::pow(spread, 4) / (1 + 0.01 * spread * spread);
  while (stiff > 0.003 && 2 * iterations_ + 1 < limit_) {
    const double friction = 0.1, error = std::sqrt(pulls.energy());
    const double before = pulls.energy() + edge.energy();
    if (!(before > 0))
      break;
    start_step();
    equations_.add(pulls, friction, context_);
    equations_.add(edge, friction, context_);
    equations_.add(pulls_from(probes_, index, backward_share / size_of(probes_.places), 3 * error + 1e-12), 1,
                   context_);
    if (!edge.feet.empty())
      equations_.add(pulls_from(border_.probes(), border_.candidates(), backward_share * edge.weights[0], HUGE_VAL), 1,
                     context_);
    equations_.add(stiffness_, stiff, still, context_);
    equations_.add(stiffness_, std::pow(error / sizes_.mean(), 2), points_ - rest_, context_);
    points_ += equations_.solve(1e-8, context_);
    pulls = pulls_toward(cloud, points_);
    edge = border_.pulls(points_, border_.goals(points_, context_), 1, context_);
    // Where softening gains nothing, as when only noise is left, soften faster.
    stiff /= pulls.energy() + edge.energy() < 0.97 * before ? 2 : 8;
  }
}

bool Fitter::converge(bool follow_border)
{
  // The outermost points of a cloud lie a little inside its true boundary, so they must not pull hard.
  const double strength = !follow_border ? 0 : border_.has_rim() ? 1 : 0.02;
  const Points still = Points::Zero(points_.rows(), 3);
  pulls_ = pulls_toward(samples_, points_);
  Pulls edge = border_.pulls(points_, border_.goals(points_, context_), strength, context_);
  const Struts struts(basis_, points_, sizes_, in_holes(basis_, pulls_.feet), context_);
  double damping = 0.01;
  int failures = 0;
  while (iterations_ < limit_) {
    // The mesh gives up its shape only for a gain that is large beside the error left. So it does not slide or fold
    // for nothing, and yet meets a target exactly if it can.
    const double restraint = pulls_.energy() / std::pow(sizes_.mean(), 2);
    const double bracing = 1000 * pulls_.energy();
    // Noise on the rim of a hole would otherwise swing the mesh inside it.
    const double hole_stiffness = std::min(0.001 + 30 * restraint, 0.01);
    const Differences holes{bending_.rows, bending_.weights.cwiseProduct(in_holes(basis_, pulls_.feet))};
    const auto cost = [&](const Points& points, const Pulls& inner, const Pulls& outer) {
      return inner.energy() + outer.energy() + smoothing_ * bending_.energy(points, context_) +
             restraint * stiffness_.energy(points - rest_, context_) +
             hole_stiffness * holes.energy(points - rest_, context_) +
             bracing * struts.strain(points, context_).energy();
    };
    const double before = cost(points_, pulls_, edge);
    if (before < 1e-26)
      return true;
    start_step();
    equations_.add(pulls_, std::min(damping, 1.0), context_);
    equations_.add(edge, std::min(damping, 1.0), context_);
    equations_.add(stiffness_, restraint, points_ - rest_, context_);
    equations_.add(holes, hole_stiffness, points_ - rest_, context_);
    const Struts::Strain strain = struts.strain(points_, context_);
    equations_.add_values(strain.edges, bracing, strain.values, context_);
    equations_.add(stiffness_, damping, still, context_);
    const Points moved = points_ + equations_.solve(1e-6 * damping, context_);

    Pulls trial = pulls_toward(samples_, moved);
    const double gain = 1 - cost(moved, trial, border_.pulls(moved, edge.goals, strength, context_)) / before;
    if (gain > 0) {
      points_ = moved;
      pulls_ = std::move(trial);
      edge = border_.pulls(points_, border_.goals(points_, context_), strength, context_);
    } else {
      ++failures;
    }
    // A small gain says little while the damping is what holds the step back.
    if ((std::abs(gain) < 0.005 && (failures > 0 || damping < std::max(restraint / 10, 1e-8))) || damping > 1e3)
      return true;
    damping = gain > 0 ? std::max(damping / (failures > 0 ? 2 : 5), 1e-12) : damping * 8;
  }
  return false;
}

} // namespace subdiv
