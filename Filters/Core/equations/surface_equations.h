#pragma once

#include "equations/evolving.h"
#include "forms/typed/equation_system.h"
#include "space/solved_field.h"

namespace subdiv {

/// The solution of an EquationSystem at one time.
struct EquationSolution
{
  /// A part for each unknown, under its name.
  SolvedField unknowns;
  /// Over the surface, one for each unknown.
  std::vector<double> integrals;
  double area = 0;
  Effort effort;
};

/// Any system of equations on a limit surface: steady, or in time and solved as far as it is asked for.
/// It is steady if the schedule ends at 0, or if no equation has dt().
class SurfaceEquations
{
public:
  /// Throws InputError, LimitError or SolverError.
  SurfaceEquations(const ControlMesh& mesh, const EquationSystem& system, const Schedule& schedule,
                   const Discretisation& discretisation, Context& context);
  ~SurfaceEquations();

  /// The solution at `time`, or at the nearer end of the schedule. Throws as the constructor does, and stays usable.
  EquationSolution at(double time, Context& context);

private:
  struct Run;
  std::unique_ptr<Run> run_;
};

} // namespace subdiv
