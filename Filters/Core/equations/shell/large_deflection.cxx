#include "equations/shell/analyses.h"
#include "equations/shell/equilibrium.h"
#include "equations/shell/tangent_solver.h"

#include <iomanip>

namespace subdiv::shell {
namespace {

/// Follows the stable equilibrium of a body as its loads grow from 0.
class LoadPath
{
public:
  LoadPath(const Body& body, const NullSpace& free, Context& context)
      : body_(body), context_(context), equilibrium_(body, Theory::nonlinear, context), solver_(body, free, context),
        displacement_(Vector::Zero(body.size()))
  {
    solver_.update(equilibrium_.tangent(displacement_, displacement_, 0, context), context);
    slope_ = solver_.solve(equilibrium_.load(), context);
  }

  const Vector& load() const { return equilibrium_.load(); }
  double load_factor() const { return load_factor_; }
  ShellState state() const { return equilibrium_.state(displacement_, load_factor_, context_); }

  /// Takes as many steps as it needs. Returns false if they shrink to nothing on the way.
  bool advance_to(double goal)
  {
    for (bool has_failed = false; load_factor_ < goal;) {
      // No step is meant to move the shell by more than a part of its size.
      step_ = std::min(step_, 0.25 * body_.structure().mesh.size() / slope_.lpNorm<Eigen::Infinity>());
      if (!(step_ > std::max(1e-4 * load_factor_, 1e-14)))
        return false;
      const double next = load_factor_ + 1.1 * step_ >= goal ? goal : load_factor_ + step_, taken = next - load_factor_;
      const bool follows_failure = std::exchange(has_failed, !try_step(next));
      step_ = has_failed ? taken / 4 : follows_failure ? step_ : std::max(step_, 2 * taken);
      context_.progress(load_factor_);
    }
    return true;
  }

  /// Why advance_to() has failed.
  std::string obstacle() const
  {
    if (slope_.norm() * load_factor_ > 5 * displacement_.norm())
      return "it reaches a limit point, where it snaps through or collapses";
    return was_unstable_ ? "it buckles there, at a bifurcation or a limit point. A small side load may lead it past a "
                           "bifurcation"
                         : "Newton's method fails there, as it does at a limit point or under very large strains";
  }

private:
  /// Newton's method, undamped: a line search would refuse the long steps that the tangent is made to recover from.
  bool converge(Vector& displacement, Vector step, double load_factor)
  {
    const double first = step.lpNorm<Eigen::Infinity>(), rounding = 1e-14 * body_.structure().mesh.size();
    for (int iteration = 0; iteration < 20; ++iteration) {
      solver_.update(equilibrium_.tangent(displacement, step, load_factor, context_), context_);
      step = solver_.solve(equilibrium_.residual(displacement, load_factor, context_), context_);
      displacement += step;
      const double size = step.lpNorm<Eigen::Infinity>();
      if (!step.allFinite() || size > 4 * first + rounding)
        return false;
      if (size <= 1e-6 * displacement.lpNorm<Eigen::Infinity>() + rounding) {
        displacement += solver_.solve(equilibrium_.residual(displacement, load_factor, context_), context_);
        return true;
      }
    }
    return false;
  }

  bool try_step(double load_factor)
  {
    const double step = load_factor - load_factor_;
    Vector displacement = displacement_ + step * slope_;
    solver_.go_back();
    try {
      if (!converge(displacement, step * slope_, load_factor))
        return false;
      if (!solver_.is_stable(context_))
        throw NotDefinite();
    } catch (const SingularMatrix&) {
      was_unstable_ = true;
      return false;
    }
    const Vector load = body_.structure().pressure.constant() == 0.0
                            ? equilibrium_.load()
                            : equilibrium_.residual(displacement, load_factor + 1, context_) -
                                  equilibrium_.residual(displacement, load_factor, context_);
    Vector slope = solver_.solve(load, context_);
    // Newton's method may have jumped over a snap. Across the snap of a cubic spring, the chord is at least three times
    // as long as the shorter tangent.
    const double rounding = 1e-14 * body_.structure().mesh.size() * std::sqrt(body_.size());
    if (!((displacement - displacement_).norm() <= 2.5 * step * std::min(slope.norm(), slope_.norm()) + rounding))
      return false;
    displacement_ = std::move(displacement);
    slope_ = std::move(slope);
    load_factor_ = load_factor;
    return true;
  }

  const Body& body_;
  Context& context_;
  Equilibrium equilibrium_;
  TangentSolver solver_;
  double load_factor_ = 0, step_ = 1;
  /// The slope is the derivative by the load factor.
  Vector displacement_, slope_;
  bool was_unstable_ = false;
};

} // namespace

void find_large_deflection(Outcome& outcome, int steps, Context& context)
{
  const Body& body = *outcome.solution.body;
  const NullSpace free = body.free_motions(context);
  LoadPath path(body, free, context);
  report_free_motions(outcome, free, path.load());
  if (!body.structure().is_conservative())
    outcome.notes.push_back(
        {"The pressure varies or reaches a free edge, so it has no potential, and the frames are not "
         "checked for stability. Buckling tells whether they are near its loss."});
  std::vector<ShellState>& states = outcome.solution.states;
  states.push_back(path.state());
  for (int frame = 1; frame <= steps; ++frame) {
    const bool has_arrived = path.advance_to(1.0 * frame / steps);
    if (path.load_factor() > states.back().load_factor)
      states.push_back(path.state());
    if (has_arrived)
      continue;
    outcome.notes.push_back({text("The shell carries only ", std::setprecision(3), 100 * path.load_factor(),
                                  "% of the load: ", path.obstacle(), ". Later frames show the last stable state."),
                             true});
    return;
  }
}

} // namespace subdiv::shell
