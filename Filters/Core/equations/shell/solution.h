#pragma once

#include "algebra/eigenpairs.h"
#include "equations/shell/problem.h"
#include "space/solved_field.h"

namespace subdiv {

namespace shell {
class Body;
} // namespace shell

/// A shell at rest under a multiple of its loads.
struct ShellState
{
  double load_factor;
  /// The coefficients of x, then those of y and of z, as unstacked() takes them.
  Vector displacement;
  double strain_energy;
  /// The force on the shell of each row of supports: those of edges, then those of faces.
  Points reactions;
};

struct ShellSolution
{
  ShellAnalysis analysis;
  std::shared_ptr<const shell::Body> body;
  std::shared_ptr<const Space> space;
  int levels;
  double area, mass;
  /// The rigid motions that no support holds. They are not in any result.
  Index rigid_motions = 0;

  /// One for statics, and for buckling the state before it. A large deflection has one for each frame from the load
  /// factor 0 on; if it cannot carry all of the load, its last state is the last stable one.
  std::vector<ShellState> states = {};
  /// Frequencies in cycles per time with modes of unit mass, or load factors with modes that move by 1 at most.
  Eigenpairs modes = {};

  /// Relative, of the displacement and the energy, or the largest of `mode_errors`.
  std::optional<double> estimated_error = {};
  /// Of each frequency or load factor.
  Vector mode_errors = {};

  /// The last state at or below a load factor. There must be one.
  const ShellState& state_at(double load_factor) const;
};

/// Warns if the estimated error is above 5%, if the loads would move a part that no support holds, and if a large
/// deflection ends early. Throws InputError, LimitError or SolverError.
ShellSolution solve_shell(const ControlMesh& mesh, const ShellProblem& problem, const ShellOptions& options,
                          Context& context);

/// The parts Mode0, Mode1 and so on, or else Displacement at the load factor, each with three components.
SolvedField solved_field(const ShellSolution& solution, double load_factor = 1);

/// The undeformed limit surface with those parts as point arrays. Beside Displacement it has MembraneForce and
/// BendingMoment (xx, yy, zz, xy, yz, xz), VonMises and WallThickness. `level` -1 picks a smooth, light one.
Tessellation display(const ShellSolution& solution, double load_factor, int level, Context& context);

} // namespace subdiv
