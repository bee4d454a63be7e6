#pragma once

#include "fitting/align.h"
#include "fitting/border.h"

namespace subdiv {

/// Moves control points so that their limit meets a target of about unit size. docs/fitting.md has the method.
class Fitter
{
public:
  /// `start` is roughly in place. `limit` counts the steps of approach() and converge() together.
  Fitter(const LimitBasis& basis, const Probes& probes, const FitStart& start, const ControlMesh& target,
         double smoothing, int limit, Context& context);

  /// Bends the mesh toward a target that is still far off, stiffly at first, by pairs of nearest points both ways.
  void approach();
  /// Takes damped Gauss-Newton steps on the distance. Returns whether it has stopped falling.
  bool converge(bool follow_border = true);

  const Points& points() const { return points_; }
  /// The target's samples with their feet, after converge(). Its own points come first.
  const Pulls& pulls() const { return pulls_; }
  int iterations() const { return iterations_; }

private:
  Spacing spacing() const;
  Pulls pulls_toward(const Cloud& cloud, const Points& points) const;
  Pulls pulls_from(const Probes& probes, const PointIndex& goals, double weight, double reach) const;
  void start_step();

  const LimitBasis& basis_;
  const Probes& probes_;
  Context& context_;
  double smoothing_;
  int limit_, iterations_ = 0;
  Points rest_, points_;
  Vector sizes_;
  Spacing spacing_;
  Cloud samples_;
  Border border_;
  Differences bending_, stiffness_;
  NormalEquations equations_;
  Pulls pulls_;
};

} // namespace subdiv
