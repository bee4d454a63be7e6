#pragma once

#include "space/refinement.h"

#include <array>
#include <string>
#include <vector>

namespace subdiv {

enum class ShellAnalysis
{
  vibration,
  statics,
  buckling,
  large_deflection
};

/// A Kirchhoff-Love shell and its loads, as the user typed them, in any consistent units. The defaults are steel in SI.
struct ShellProblem
{
  using Formulas = std::array<std::string, 3>;

  /// `kind` is clamped, pinned, symmetry, or letters for what is held: x, y, z, and r for the rotation about an edge.
  struct Support
  {
    std::string where, kind;
  };
  /// Per length.
  struct EdgeForce
  {
    std::string where;
    Formulas force;
  };
  /// It acts at the point of the surface that is nearest to `place`.
  struct PointForce
  {
    std::array<double, 3> place, force;
  };

  ShellAnalysis analysis = ShellAnalysis::vibration;
  std::string youngs_modulus = "2.1e11", poisson_ratio = "0.3", density = "7850";
  /// Blank is 1% of the diagonal of the bounding box.
  std::string thickness = {};
  /// On boundary edges, and on faces. Rows that overlap all hold.
  std::vector<Support> supports = {}, supported_faces = {};
  /// Along the normal, which it follows as the shell deforms. All other loads keep their direction.
  std::string pressure = "0";
  Formulas surface_force{"0", "0", "0"}, gravity{"0", "0", "0"};
  std::vector<EdgeForce> edge_forces = {};
  std::vector<PointForce> point_forces = {};
  /// Of vibration or buckling, without the rigid motions.
  int mode_count = 10;
  /// The frames of a large deflection, after the unloaded one.
  int load_steps = 10;
};

struct ShellOptions
{
  int levels = 1;
  Refinement refinement = Refinement::uniform;
  int quadrature_depth = 3;
  /// Supports are this much stiffer than the elements that they hold, and joints by its square root.
  double penalty_factor = 1e8;
  /// The remedy for membrane locking. Without it the method is Galerkin's, which is always too stiff.
  bool assumed_strain = true;
  /// Whether to solve on a second level too, for ShellSolution::estimated_error.
  bool estimate_error = true;
};

} // namespace subdiv
