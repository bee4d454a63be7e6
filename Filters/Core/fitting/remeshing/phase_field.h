#pragma once

#include "base/context.h"

namespace subdiv::remeshing {

/// The problem of finding a unit vector in the plane for each of some unknowns, which agree as well as they can.
class PhaseField
{
public:
  explicit PhaseField(Index count) : masses_(count, 1e-9), pulls_(count, Eigen::Vector2d::Zero()) {}

  /// Asks that the angle of `to`, or minus that if `mirrored`, be that of `from` plus `shift`.
  void link(Index from, Index to, double shift, bool mirrored, double weight);
  /// Asks that an unknown have this angle.
  void pull(Index unknown, double angle, double weight);
  /// A step of solve() spreads over a distance of about the root of the links' weight over the mass.
  void add_mass(Index unknown, double mass) { masses_[unknown] += mass; }

  /// The angles, from -pi to pi, by steps of diffusion and normalisation (Merriman, Bence and Osher 1994).
  std::vector<double> solve(int steps, Context& context) const;

private:
  struct Link
  {
    Index from, to;
    double weight;
    Eigen::Matrix2d turn;
  };

  std::vector<Link> links_;
  std::vector<double> masses_;
  std::vector<Eigen::Vector2d> pulls_;
};

} // namespace subdiv::remeshing
